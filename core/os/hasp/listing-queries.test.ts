import { expect, test } from 'vitest';
import { listingText } from '../../../main/files/listing-text';
import { type FormStart, SECTION_START } from '../../protocol';
import { Centre } from '../../testing/centre';

const LINES = 7000;

function printing(after = 'wait idle'): Centre {
  const centre = new Centre();
  const cards = Array.from({ length: LINES }, (_, row) => ` ROW ${row}\n`).join('');
  const deck = `//LONG JOB
//COPY EXEC PGM=IEBGENER
//SYSPRINT DD DUMMY
//SYSIN DD DUMMY
//SYSUT2 DD SYSOUT=A,DCB=RECFM=FA
//SYSUT1 DD *
${cards}`;
  centre.submit(deck, after);
  return centre;
}

const lastSection = ({ installation }: Centre) =>
  installation.query('listingOutline', { jobNumber: 1 })!.sections.at(-1)!;

test('a long section is laid out and searched in parts, and any form can be had alone', () => {
  const centre = printing();
  const { installation } = centre;
  const section = lastSection(centre).id;
  const parts = [];
  for (let from: FormStart | null = SECTION_START; from; from = parts.at(-1)!.next)
    parts.push(installation.query('listingLayout', { section, from, find: 'row 6543' }));
  expect(parts.length).toBeGreaterThan(1);

  const forms = parts.flatMap((part) => part.forms);
  // 7000 is 116 forms of 60 lines and 40 more, and 6543 is 109 forms and 3 more.
  expect(forms.map(({ depth }) => depth)).toEqual([...Array<number>(116).fill(60), 40]);
  expect(forms.flatMap(({ matches }, form) => matches.map((at) => [form, ...at]))).toEqual([
    [109, 3, 0],
  ]);
  const [rows] = installation.query('listingForms', { section, from: forms[109]!.start, count: 1 });
  expect(rows![3]).toEqual(['ROW 6543']);
});

test('the text in parts is the whole listing', () => {
  const centre = printing();
  const parts = [...listingText(centre.installation, 1)];
  expect(parts.length).toBeGreaterThan(4);
  expect(parts.join('')).toBe(`${centre.job().listing}\n`);
});

test('a listing that is purged between two parts does not end short in silence', () => {
  const centre = printing();
  const parts = listingText(centre.installation, 1);
  parts.next();
  centre.play('SY1> $P J1');
  expect(() => [...parts]).toThrow('job 1 no longer has this listing');
});

test('what a step prints when it is run again is not taken for what it printed before', () => {
  const centre = printing('');
  centre.installation.advance({ stop: () => lastSection(centre).title === 'COPY.SYSUT2' });
  const before = lastSection(centre);
  expect(centre.job().state).toBe('running');
  centre.play('powercut\nSY1> $A J1\nwait idle');
  expect(lastSection(centre).title).toBe(before.title);
  expect(lastSection(centre).id).not.toBe(before.id);
});
