/** HASP's internal console: one user's dialogue, from `ID:` to `END:CONSOLE`. */

import type { JobRow } from '../../os/hasp/job-queue';
import { jobView } from '../../os/hasp/job-views';
import type { Os } from '../../os/os';
import type { LogLine } from '../../protocol';
import { Process } from '../../sim/process';
import { type Signal, type Task, until } from '../../sim/task';
import { asciiBytes, asciiText, CODE, marked, MAX_READ_BYTES, STATUS } from '../codes';
import { GUEST_ID } from '../contract';
import { type Claim, type Interaction, INTERACTIVE_CLASS } from '../interaction';
import type { Pdp9l } from '../pdp9l';
import type { Player } from '../terminal/player';
import type { Terminal } from '../terminal/terminal';
import {
  endedJob,
  findJob,
  hasFreeInitiator,
  jobsFor,
  jobStatus,
  namesakeAhead,
  notFound,
  refusal,
  type Reply,
} from './jobs';
import type { Suitability } from './suitability';

const MAX_ID_LENGTH = 8;
const MAX_LISTED_JOBS = 30;

const HELP: Reply[] = [
  { text: '?      LIST JOBS', plain: 'The class I jobs, and those that begin with your ID.' },
  { text: '$RUN   START OR JOIN A JOB', plain: 'It asks JOB: for a name or a number.' },
  { text: '$D JN  DISPLAY A JOB', plain: 'Any job, by its name or number.' },
  { text: '$C JN  CANCEL A JOB', plain: 'One of your own class I jobs.' },
  { text: 'E      END THE CONSOLE', plain: 'Each of these is typed after the = prompt.' },
];

export type Prompt = 'ID:' | '=' | 'JOB:';

/** What the internal console uses of the Dataway. */
interface ConsoleHost {
  os: Os;
  changed: Signal;
  pdp9l: Pdp9l;
  suitability: Suitability;
  players: Map<Terminal, Player>;
  interactions: Map<number, Interaction>;
  claims: Map<number, Claim>;
  usersOf(jobNumber: number): Dialogue[];
  tellOperator(text: string, plain: string, kind?: LogLine['kind']): void;
  signOff(terminal: Terminal): void;
}

export class Dialogue {
  id: string | null = null;
  /** The question that is being asked. */
  prompt: Prompt | null = null;
  /** It waits for a job to ask for the terminal. */
  waiting = false;
  /** The job that could not be released for want of an initiator. */
  turnedAway: number | null = null;
  /** The last job that failed, or ended without reaching the terminal, until another is started. */
  failedJob: number | null = null;
  /** What the user has yet to be told. */
  readonly endedJobs: number[] = [];
  readonly messages: Reply[] = [];
  private readonly announced = new WeakSet<Interaction>();
  private readonly process: Process;

  constructor(
    private readonly dataway: ConsoleHost,
    readonly terminal: Terminal,
  ) {
    this.process = new Process(dataway.os.clock, this.converse());
  }

  /** The user's jobs that have called DWSTRT. */
  get ready(): Interaction[] {
    const { interactions } = this.dataway;
    return [...interactions.values()].filter(
      ({ terminal, jobNumber }) => !terminal && this.dataway.usersOf(jobNumber).includes(this),
    );
  }

  /** The jobs that the user has released, and that have no terminal now. */
  get released(): JobRow[] {
    const { dataway } = this;
    return [...dataway.claims.keys()]
      .filter(
        (number) =>
          !dataway.interactions.get(number)?.terminal && dataway.usersOf(number).includes(this),
      )
      .sort((a, b) => a - b)
      .flatMap((number) => dataway.os.jobs.find(number) ?? [])
      .filter(({ state }) => state !== 'held');
  }

  /** The released jobs that have not yet had a terminal. */
  get expected(): JobRow[] {
    return this.released.filter(({ number }) => !this.dataway.claims.get(number)!.interacted);
  }

  /** Whether `$RUN` would take the job. */
  mayRun(job: JobRow): boolean {
    return this.objection(job) === null;
  }

  kill(): void {
    this.process.kill();
  }

  /** Ends the wait for a job, when the user presses `?`. Returns false if the user is not waiting. */
  interrupt(): boolean {
    if (!this.waiting) return false;
    this.waiting = false;
    this.terminal.transcript.typed('?');
    return true;
  }

  private *converse(): Task {
    const { dataway, terminal } = this;
    yield* this.send(CODE.rewind);
    while (!this.id) {
      terminal.transcript.explain('Type any ID, such as your initials. It is not shown.');
      const typed = yield* this.ask('ID:');
      this.id = typed!.replaceAll(' ', '').slice(0, MAX_ID_LENGTH) || null;
    }
    dataway.tellOperator(
      `CONSOLE ${terminal.model.address} STARTED -- ${this.id}`,
      `${this.id} has signed on at ${terminal.name}.`,
    );
    terminal.transcript.explain(
      'You are signed on. ? lists the jobs, $RUN starts one, E signs off.',
    );
    for (;;) {
      yield* this.giveNews();
      const line = yield* this.ask('=');
      if (line === 'E' || line === 'END') break;
      if (line !== null) yield* this.obey(line);
    }
    yield* this.say({ text: 'END:CONSOLE', plain: 'You have signed off.' });
    yield* this.send(CODE.unload);
    dataway.signOff(terminal);
  }

  private *obey(line: string): Task {
    const { os, suitability } = this.dataway;
    const status = (job: JobRow): Reply => jobStatus(os, suitability, job, this.terminal);
    const [, verb, operand = ''] = /^\$ ?(RUN|[DC]) ?(.*)$/.exec(line) ?? [];
    if (line === '') {
      yield* this.awaitJob('expected');
      for (const interaction of this.ready) this.announced.delete(interaction);
    } else if (line === '?' || (verb === 'D' && ['', 'N', 'Q', 'A'].includes(operand))) {
      const jobs = jobsFor(os, this.id!).slice(0, MAX_LISTED_JOBS);
      for (const job of jobs) yield* this.say(status(job));
      const plain = 'Put a deck with CLASS=I on its JOB card in the card reader first.';
      if (jobs.length === 0) yield* this.say({ text: 'NO JOBS', plain });
    } else if (verb === 'RUN') yield* this.run(operand || (yield* this.ask('JOB:'))!);
    else if (verb && operand) {
      const job = findJob(os, operand, (one) => this.mayRun(one));
      yield* this.say(!job ? notFound(operand) : verb === 'D' ? status(job) : this.cancel(job));
    } else if (line === 'HELP') for (const reply of HELP) yield* this.say(reply);
    else {
      const plain = 'The console knows ?, $RUN, $D, $C, HELP and E.';
      yield* this.say(refusal('INVALID COMMAND', plain));
    }
  }

  private *run(operand: string): Task {
    const { os, interactions, suitability } = this.dataway;
    if (operand === '') {
      yield* this.awaitJob('released');
      const ended = this.endedJobs.length > 0;
      yield* this.giveNews();
      const first =
        this.ready.find(({ jobNumber }) => suitability.suits(jobNumber, this.terminal)) ??
        this.ready[0];
      if (first) return yield* this.handOver(first);
      if (!ended) yield* this.say(refusal('NO JOB READY', this.whyNoneIsReady()));
      return;
    }
    const job = findJob(os, operand, (one) => this.mayRun(one));
    const reply = job ? (this.objection(job) ?? this.release(job)) : notFound(operand);
    if (reply) yield* this.say(reply);
    else yield* this.handOver(interactions.get(job!.number)!);
  }

  private whyNoneIsReady(): string {
    const { os } = this.dataway;
    const [expected] = this.expected;
    if (expected)
      return `${expected.name} has not asked for a terminal yet. ${jobView(os, expected).summary}`;
    const held = this.turnedAway === null ? undefined : os.jobs.find(this.turnedAway);
    if (held?.state === 'held')
      return `${held.name} is still held, as no initiator was free for it.`;
    if (this.failedJob !== null) return endedJob(os, this.failedJob).plain;
    return 'No job of yours has asked for a terminal. Answer JOB: with a name to start one.';
  }

  /**
   * Why this user may not have a job, if so. It belongs to whoever released it while that user is
   * signed on.
   */
  private objection({ number, name, jobClass }: JobRow): Reply | null {
    const { interactions, claims } = this.dataway;
    const interaction = interactions.get(number);
    const owners = claims.has(number) ? this.dataway.usersOf(number) : [];
    const isOwn = owners.includes(this) || (owners[0]?.id === this.id && this.id !== GUEST_ID);
    const elsewhere = interaction?.terminal ?? (isOwn ? null : owners[0]?.terminal);
    if (elsewhere)
      return refusal('JOB IN USE', `${name} belongs to the user at ${elsewhere.name}.`);
    if (interaction || jobClass === INTERACTIVE_CLASS) return null;
    return refusal(
      'JOB NOT CLASS I',
      `${name} is in class ${jobClass}. Its JOB card needs CLASS=I.`,
    );
  }

  /** Claims a job for this user and releases it. Returns null if the job has already asked for a terminal. */
  private release(job: JobRow): Reply | null {
    const { terminal } = this;
    const { os, claims, interactions, suitability } = this.dataway;
    const { number, name, state } = job;
    this.failedJob = null;
    if (state === 'held' && !hasFreeInitiator(os, job)) {
      this.turnedAway = number;
      this.dataway.tellOperator(
        `JOB ${number} ${name} NOT RELEASED - NO CLASS I INITIATOR`,
        `${this.id} at ${this.terminal.name} wants to run ${name}, and no initiator is free for it.`,
        'action',
      );
      const plain = `${name} stays held. Sign off with E and try later, or ask the operator.`;
      return refusal('NO CLASS I INITIATOR FREE', plain);
    }
    claims.set(number, { id: this.id!, terminal, interacted: false });
    if (interactions.has(number)) return null;
    const namesake = namesakeAhead(os, job);
    if (namesake) this.messages.push(namesake);
    const plain = suitability.suits(number, terminal)
      ? 'Press Return at = to wait until it asks for this terminal.'
      : `${name} is written for ${suitability.whereToRun(number)}. Sign off, and give $RUN ${number} there.`;
    if (state !== 'held') return { text: 'JOB ALREADY RELEASED', plain };
    this.turnedAway = null;
    os.jobs.setState(number, 'waiting');
    os.initiators.dispatchAt(job.readyAtUs);
    return { text: `JOB RELEASED TO START CLASS ${INTERACTIVE_CLASS}`, plain };
  }

  private cancel(job: JobRow): Reply {
    const objection = this.objection(job);
    if (objection) return objection;
    const text = `JOB ${job.number} ${job.name} CANCELLED`;
    this.dataway.tellOperator(text, `${this.id} at ${this.terminal.name} has cancelled it.`);
    this.dataway.claims.delete(job.number);
    this.dataway.os.initiators.cancel(job);
    return { text, plain: `${job.name} is cancelled.` };
  }

  private *handOver(interaction: Interaction): Task {
    const { dataway, terminal } = this;
    const { jobNumber } = interaction;
    interaction.terminal = terminal;
    dataway.players.get(terminal)?.stop();
    dataway.claims.set(jobNumber, { id: this.id!, terminal, interacted: true });
    this.failedJob = null;
    dataway.changed.raise();
    yield* until(dataway.changed, () => dataway.interactions.get(jobNumber) !== interaction);
    yield* this.write(CODE.writeLine, '');
    const plain = `${interaction.jobName} has finished with the terminal. Type E to sign off, or $RUN for another job.`;
    yield* this.say({ text: 'END OF INTERACTION', plain });
  }

  private *awaitJob(among: 'expected' | 'released'): Task {
    this.waiting = true;
    yield* until(
      this.dataway.changed,
      () => !this.waiting || this.hasNews || this.ready.length > 0 || this[among].length === 0,
    );
    this.waiting = false;
  }

  private get hasNews(): boolean {
    const unannounced = this.ready.some((interaction) => !this.announced.has(interaction));
    return unannounced || this.endedJobs.length + this.messages.length > 0;
  }

  private *giveNews(): Task {
    this.failedJob = this.endedJobs.at(-1) ?? this.failedJob;
    const ended = this.endedJobs.splice(0).map((number) => endedJob(this.dataway.os, number));
    for (const reply of [...this.messages.splice(0), ...ended]) yield* this.say(reply);
    for (const interaction of this.ready.filter((one) => !this.announced.has(one))) {
      this.announced.add(interaction);
      const plain = `${interaction.jobName} is ready to talk. Type $RUN, and answer JOB: with Return alone.`;
      yield* this.say({ text: `START BY ${interaction.jobNumber}`, plain });
    }
  }

  /**
   * Prompts, and returns the answer in capitals. At `=`, a message for the user interrupts the read
   * if nothing has been typed yet, and the result is then null.
   */
  private *ask(prompt: Prompt): Task<string | null> {
    const { dataway, terminal } = this;
    yield* this.write(CODE.write, prompt);
    this.prompt = prompt;
    const { keyboard } = terminal;
    const isQuiet = () => !keyboard.line && !keyboard.typedAhead && !dataway.players.has(terminal);
    const { status, data } = yield* dataway.pdp9l.execute(terminal, {
      code: prompt === 'ID:' ? CODE.readSecret : CODE.read,
      data: new Uint8Array(MAX_READ_BYTES),
      halt: () => prompt === '=' && isQuiet() && this.hasNews,
    });
    this.prompt = null;
    if (status === STATUS.done) return asciiText(data).toUpperCase().replace(/ +/g, ' ').trim();
    yield* this.write(CODE.writeLine, '');
    return null;
  }

  private *say({ text, plain, refused }: Reply): Task {
    this.terminal.transcript.explain(plain, refused ? 'error' : 'message');
    yield* this.write(CODE.writeLine, text);
  }

  private *write(code: number, text: string): Task {
    while ((yield* this.send(code, marked(asciiBytes(text)))) === STATUS.unitException);
  }

  /** A broken line needs no answer here, as the dialogue is killed when it breaks. */
  private *send(code: number, data?: Uint8Array): Task<number> {
    return (yield* this.dataway.pdp9l.execute(this.terminal, { code, data })).status;
  }
}
