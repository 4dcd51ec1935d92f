import { readDeck } from '../../media/deck';
import { type DeckProblem, MINUTE, type Outcome } from '../../protocol';
import { describeInternalError } from '../internal-error';
import { convertJob, splitJobs } from '../jcl';
import type { Card, Job } from '../jcl/model';
import { installedSoftware } from '../job/installed-software';
import type { Nucleus } from '../nucleus';
import type { Initiators } from './initiators';

export const READER = 'RDR1';

/** An IBM 2540 reads a thousand cards a minute. */
const CARD_US = MINUTE / 1000;
const DEFAULT_PRIORITY = 7;
export const MAX_JOBS_IN_DECK = 1000;
const MAX_JOBS_IN_QUEUE = 5000;

const isError = ({ severity }: DeckProblem): boolean => severity === 'error';

export function internalProblem(error: unknown): DeckProblem {
  return { line: 1, column: 1, severity: 'error', message: describeInternalError(error) };
}

/** The card reader, and the internal reader through which a program can enter a job. */
export class Reader {
  /** The classes whose jobs are held as they enter, each with the reason that the operator is given. */
  readonly heldClasses = new Map<string, string>();
  private freeAtUs = 0;

  constructor(
    private readonly os: Nucleus,
    private readonly initiators: Initiators,
  ) {}

  /** Reads every job of a deck, or none if the deck cannot be punched. */
  submit(file: string, deck: string | Uint8Array): Outcome {
    if (this.os.faults.of(READER)) {
      return { ok: false, message: `The card reader is jammed. Repair ${READER}, then try again.` };
    }
    const { jobs, problems } = this.split(deck);
    const errors = problems.filter(isError);
    if (errors.length > 0) {
      const { line, column, message } = errors[0]!;
      const more = errors.length > 1 ? ` (and ${errors.length - 1} more)` : '';
      return { ok: false, invalid: true, message: `${file}:${line}:${column}: ${message}${more}` };
    }
    if (this.os.jobs.length + jobs.length > MAX_JOBS_IN_QUEUE) {
      const message = `The queue holds ${MAX_JOBS_IN_QUEUE} jobs. Let some run, or cancel them, then try again.`;
      return { ok: false, message };
    }
    const numbers = jobs.map((cards) => {
      this.freeAtUs = Math.max(this.freeAtUs, this.os.clock.nowUs) + cards.length * CARD_US;
      return this.enter(cards, 'READER1', this.freeAtUs);
    });
    for (const { line, message } of problems) {
      const owner = Math.max(
        0,
        jobs.findLastIndex((cards) => cards[0]!.line <= line),
      );
      this.os.spool.message(numbers[owner]!, `NOTE: line ${line}: ${message}`);
    }
    const which =
      numbers.length === 1 ? `job ${numbers[0]}` : `jobs ${numbers[0]} to ${numbers.at(-1)}`;
    return { ok: true, jobs: numbers, message: `The reader has taken the deck as ${which}.` };
  }

  /** Enters one job that a program has made. Returns its number. */
  submitInternally(jcl: string): number {
    return this.enter(readDeck(jcl, '037').cards, 'INTRDR', this.os.clock.nowUs);
  }

  split(deck: string | Uint8Array): { jobs: Card[][]; problems: DeckProblem[] } {
    let punched, split;
    try {
      punched = readDeck(deck, this.os.codePage.value);
      split = splitJobs(punched.cards);
    } catch (error) {
      return { jobs: [], problems: [internalProblem(error)] };
    }
    const { jobs, problems } = split;
    const extra = jobs[MAX_JOBS_IN_DECK];
    if (extra) {
      const message = `a deck may hold ${MAX_JOBS_IN_DECK} jobs, and this is one more`;
      problems.push({ line: extra[0]!.line, column: 1, severity: 'error', message });
    }
    return { jobs, problems: [...punched.problems, ...problems] };
  }

  convert(cards: Card[]): Job {
    return convertJob(cards, installedSoftware(this.os));
  }

  private enter(cards: Card[], device: string, readyAtUs: number): number {
    const { jobs, spool, log, faults, clock } = this.os;
    const { name, jobClass, priority, typrun, affinity, programmer } = this.convert(cards);
    const heldForClass = this.heldClasses.get(jobClass);
    const held = heldForClass !== undefined || typrun === 'HOLD';
    const why = heldForClass ?? 'Held, as its JOB card asks, until it is released.';
    const number = jobs.add(
      {
        name,
        jobClass,
        readyAtUs,
        submittedAtUs: clock.nowUs,
        priority: priority ?? DEFAULT_PRIORITY,
        affinity: affinity.join(),
        state: held ? 'held' : 'waiting',
        summary: held ? why : '',
      },
      cards,
    );
    const text = `JOB ${number} ON ${device} -- ${name} ${programmer}`.trimEnd();
    spool.beginJob(number);
    spool.logLine(number, text);
    const console = faults.consoleFor();
    log.write(console, 'message', text, `${name} is in the queue as job ${number}.`);
    const advice = heldForClass ?? `Release it with $A J${number}.`;
    if (held) log.write(console, 'message', `JOB ${number} HELD`, advice);
    this.initiators.dispatchAt(readyAtUs);
    return number;
  }
}
