import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { Centre } from '../../core/testing/centre';
import { DeckChecks } from './deck-checks';

const STATEMENTS = 500;
const DECK = `//LONG JOB
// EXEC FORTGC
//FORT.SYSIN DD *
${'      I = 1\n'.repeat(STATEMENTS)}      GO TO 99
      END
`;
const MISSING_LABEL = [{ line: 3 + STATEMENTS + 1, severity: 'error' }];

// The host's clock moves a second at each reading, so every slice is one step.
beforeEach(() => {
  let nowMs = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (nowMs += 1000));
  onTestFinished(() => clock.mockRestore());
});

const check = (checks: DeckChecks) =>
  checks.check(new Centre().installation.checkingDeck(DECK), () => true);

test('the host has its turns while a long program is checked', async () => {
  let hadTurn = false;
  setImmediate(() => (hadTurn = true));
  expect(await check(new DeckChecks())).toMatchObject(MISSING_LABEL);
  expect(hadTurn).toBe(true);
});

test('a check that gives way to a later one does not say that the deck is sound', async () => {
  const checks = new DeckChecks();
  const both = [check(checks), check(checks)];
  expect(await Promise.all(both)).toMatchObject([null, MISSING_LABEL]);
});
