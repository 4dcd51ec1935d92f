import { expect, test } from 'vitest';
import { Centre } from '../../testing/centre';

const deckFor = (procedure: string) => `//FAULTY   JOB (NMC),'TWO ERRORS'
//RUN      EXEC ${procedure}
//FORT.SYSIN DD *
C     THE NEXT TWO STATEMENTS ARE WRONG
      X = (1 +
     1     2))
      GO TO 99
      END
/*
`;

test.each(['FORTGCLG', 'FORTHCL', 'NFORXCLG'])(
  "the deck editor marks %s's errors at the deck's own lines",
  (procedure) => {
    expect(
      new Centre().installation.query('checkDeck', { text: deckFor(procedure) }),
    ).toMatchObject([
      { line: 6, column: 14, severity: 'error' },
      { line: 7, column: 13, severity: 'error', message: 'No statement is numbered 99.' },
    ]);
  },
);

test('the listing puts a $ under each error', () => {
  const centre = new Centre();
  centre.submit(deckFor('FORTGCLG'));
  const lines = centre.job().listing.split('\n');
  for (const [card, offset] of [
    ['2))', 2],
    ['GO TO 99', 6],
  ] as const) {
    const index = lines.findIndex((line) => line.includes(card));
    expect(lines[index + 1]!.indexOf('$')).toBe(lines[index]!.indexOf(card) + offset);
  }
  expect(centre.job().conditionCode).toBe(8);
});
