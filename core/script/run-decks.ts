import type { Installation } from '../installation/installation';
import { printListing, typed, FAILED, ScriptError, WRONG_CALL } from '../protocol';
import { runClock } from './player';
import type { ScriptIo } from './script-io';

/** Nobody is at the console, so a program that asks is told to go on, but not for ever. */
const MAX_REPLIES = 100;

function runToIdle(installation: Installation, io: ScriptIo): void {
  for (let replies = 0; replies < MAX_REPLIES; replies++) {
    runClock(installation, io);
    const [question] = installation.parts.os.replies.outstanding;
    if (!question) return;
    installation.execute(typed(question.system, `R ${question.id},'GO'`));
  }
}

/**
 * `nightshift run`: each deck runs to its end before the next is read. Returns a line about each job
 * that failed or could not end.
 */
export function runDecks(
  installation: Installation,
  decks: { file: string; bytes: Uint8Array }[],
  io: ScriptIo,
): string[] {
  for (const command of [
    ...installation.query('stepsToOpen', {}),
    { type: 'auto', on: true } as const,
  ])
    installation.execute(command);
  const failures = [];
  for (const { file, bytes } of decks) {
    const lastTransmission = installation.query('transmissions', { limit: 1 })[0]?.id ?? 0;
    const {
      ok,
      invalid,
      message,
      jobs = [],
    } = installation.execute({ type: 'submit', file, deck: bytes });
    if (!ok) throw new ScriptError(message, invalid ? WRONG_CALL : FAILED);
    runToIdle(installation, io);
    for (const jobNumber of jobs) {
      const listing = installation.query('listing', { jobNumber })!;
      const { name, state, failed, summary } = listing.job;
      for (const line of [...printListing(listing), '']) io.print(line);
      if (failed || state !== 'ended')
        failures.push(`${file}: job ${name}${failed ? '' : ' did not end'}: ${summary}`);
    }
    const posted = installation
      .query('transmissions', { limit: 10_000 })
      .filter(({ id }) => id > lastTransmission);
    for (const { dataSet, state, summary } of posted.reverse())
      io.print(`**** ${dataSet} ${state.toUpperCase()} **** ${summary}`);
  }
  return failures;
}
