/** Who has each terminal: nobody, the internal console, or a job. */

import type { Os } from '../os/os';
import type { LogLine } from '../protocol';
import { Signal } from '../sim/task';
import {
  asciiBytes,
  CODE,
  JOB_ATTENTION,
  MAX_DIAGNOSTIC_BYTES,
  MAX_READ_BYTES,
  REMOTE,
  STATUS,
} from './codes';
import { Dialogue } from './console/dialogue';
import { Suitability } from './console/suitability';
import { GUEST_ID, type TerminalName, TERMINALS } from './contract';
import { Plotter } from './graphics/plotter';
import { type Claim, type Interaction, INTERACTIVE_CLASS } from './interaction';
import { Pdp9l } from './pdp9l';
import type { Player } from './terminal/player';
import { Terminal, type TerminalOwner } from './terminal/terminal';

const REQUEST_PREFIX = '$#';
const CONSOLE_TASK = 'CONSOLE';

export class Dataway implements TerminalOwner {
  readonly changed = new Signal();
  readonly pdp9l: Pdp9l;
  readonly plotter: Plotter;
  readonly suitability: Suitability;
  readonly terminals: Terminal[];
  readonly dialogues = new Map<Terminal, Dialogue>();
  readonly players = new Map<Terminal, Player>();
  /** By job number. */
  readonly interactions = new Map<number, Interaction>();
  /** By job number. */
  readonly claims = new Map<number, Claim>();

  constructor(readonly os: Os) {
    this.pdp9l = new Pdp9l(os, this.changed);
    this.plotter = new Plotter(os);
    this.suitability = new Suitability(os);
    this.terminals = TERMINALS.map((name) => new Terminal(os, name, this));
    for (const terminal of this.terminals) this.listenLocally(terminal);
    os.reader.heldClasses.set(
      INTERACTIVE_CLASS,
      'Held, as class I always is, until its user gives $RUN at a Dataway terminal.',
    );
    os.faults.onChange(() => this.dropBrokenLines());
    os.initiators.onStepEnd((jobNumber) => this.endInteraction(jobNumber));
    os.initiators.onJobEnd((jobNumber, ending) => {
      const claim = this.claims.get(jobNumber);
      if (claim && (ending.failed || !claim.interacted)) {
        for (const dialogue of this.usersOf(jobNumber)) dialogue.endedJobs.push(jobNumber);
      }
      this.claims.delete(jobNumber);
      this.changed.raise();
    });
  }

  terminal(name: TerminalName): Terminal {
    return this.terminals[TERMINALS.indexOf(name)]!;
  }

  interactionAt(terminal: Terminal): Interaction | undefined {
    return [...this.interactions.values()].find((one) => one.terminal === terminal && !one.lost);
  }

  /**
   * Where a job's user is signed on. That is whoever gave `$RUN` for it; failing that, an ID with
   * which its name begins; and failing that, for class I, anybody.
   */
  usersOf(jobNumber: number): Dialogue[] {
    const signedOn = [...this.dialogues.values()].filter(({ id }) => id !== null);
    const claim = this.claims.get(jobNumber);
    if (claim) return this.claimants(claim, signedOn);
    const job = this.os.jobs.find(jobNumber);
    const named = signedOn.filter(({ id }) => job?.name.startsWith(id!));
    return named.length > 0 || job?.jobClass !== INTERACTIVE_CLASS ? named : signedOn;
  }

  tellOperator(text: string, plain: string, kind: LogLine['kind'] = 'message'): void {
    this.os.log.write(this.os.faults.consoleFor(), kind, text, plain);
  }

  requestTerminal(jobNumber: number, jobName: string): Interaction {
    const fresh = { terminal: null, begun: false, attention: false, lost: null };
    const interaction = { jobNumber, jobName, ...fresh };
    this.interactions.set(jobNumber, interaction);
    this.changed.raise();
    return interaction;
  }

  /** Gives the terminal back to the internal console. */
  endInteraction(jobNumber: number): void {
    const interaction = this.interactions.get(jobNumber);
    if (!interaction) return;
    this.interactions.delete(jobNumber);
    this.changed.raise();
    const { terminal, jobName, lost } = interaction;
    if (!terminal || lost) return;
    terminal.settle();
    this.tellOperator(
      `JOB ${jobNumber} ${jobName} END OF INTERACTION ON ${terminal.model.address}`,
      `${jobName} has given ${terminal.name} back.`,
    );
  }

  /** Signs the user off, and takes the terminal from any job that has it. */
  dropLine(terminal: Terminal, cause: string): void {
    const interaction = this.interactionAt(terminal);
    if (interaction) interaction.lost = cause;
    this.players.get(terminal)?.stop();
    terminal.keyboard.discardTypeAhead();
    const dialogue = this.dialogues.get(terminal);
    if (dialogue) {
      dialogue.kill();
      terminal.settle();
      terminal.transcript.remark('(SIGNED OFF)', `You have been signed off, because ${cause}.`);
    }
    this.signOff(terminal);
    this.changed.raise();
  }

  signOff(terminal: Terminal): void {
    const id = this.dialogues.get(terminal)?.id;
    this.dialogues.delete(terminal);
    if (id) {
      const plain = `${id} has left ${terminal.name}.`;
      this.tellOperator(`CONSOLE ${terminal.model.address} ENDED -- ${id}`, plain);
    }
    this.listenLocally(terminal);
  }

  intercept(terminal: Terminal, key: string): boolean {
    if (key !== '?') return false;
    if (!this.interactionAt(terminal)) return this.dialogues.get(terminal)?.interrupt() ?? false;
    terminal.transcript.typed(key);
    terminal.pressAttention();
    return true;
  }

  /** The diagnostic data decides which task the 360 starts. */
  attention(terminal: Terminal, data: Uint8Array): void {
    const interaction = this.interactionAt(terminal);
    if (interaction && Buffer.compare(data, JOB_ATTENTION) === 0) interaction.attention = true;
    else if (!interaction && Buffer.compare(data, asciiBytes(CONSOLE_TASK)) === 0) {
      this.dialogues.set(terminal, new Dialogue(this, terminal));
    } else terminal.signals.central(CODE.illegal, 0, STATUS.done);
    this.changed.raise();
  }

  /**
   * One ID may be signed on twice. Its other terminal shares the job, unless that waits for a job of
   * its own, or the ID is the one that the windows' buttons give to everybody.
   */
  private claimants({ id, terminal }: Claim, signedOn: Dialogue[]): Dialogue[] {
    const sameId = signedOn.filter((dialogue) => dialogue.id === id);
    const releaser = sameId.find((dialogue) => dialogue.terminal === terminal);
    if (!releaser) return sameId;
    if (id === GUEST_ID) return [releaser];
    const busy = [...this.claims.values()].flatMap((one) => (one.interacted ? [] : one.terminal));
    return sameId.filter((dialogue) => dialogue === releaser || !busy.includes(dialogue.terminal));
  }

  /** With nobody signed on, the terminal's own computer reads, and knows only `$#NAME`. */
  private listenLocally(terminal: Terminal): void {
    terminal.readLine('line', MAX_READ_BYTES, (text) => {
      const line = text.toUpperCase().replaceAll(' ', '');
      const refusal = line ? this.request(terminal, line) : null;
      if (refusal) {
        terminal.transcript.explain(refusal.plain, 'error');
        terminal.show(asciiBytes(`${refusal.text}\r\n`));
      }
      if (!this.dialogues.has(terminal)) this.listenLocally(terminal);
    });
  }

  private request(terminal: Terminal, line: string): { text: string; plain: string } | null {
    const advice = 'Type $#CONSOLE to sign on.';
    if (!line.startsWith(REQUEST_PREFIX)) {
      return { text: 'NOT CONNECTED', plain: `Nothing is listening yet. ${advice}` };
    }
    const data = asciiBytes(line.slice(REQUEST_PREFIX.length)).subarray(0, MAX_DIAGNOSTIC_BYTES);
    terminal.signals.remote(REMOTE.attention, 'attention: start a task', data.length);
    const silence = this.silence(terminal);
    if (silence) return { text: 'NO RESPONSE', plain: `Nothing answers, because ${silence}.` };
    this.attention(terminal, data);
    if (this.dialogues.has(terminal)) return null;
    return { text: 'ILLEGAL REQUEST', plain: `The 360 has no task of that name. ${advice}` };
  }

  private silence(terminal: Terminal): string | null {
    return this.os.faults.dutySystem ? this.pdp9l.breakage(terminal) : 'every system is down';
  }

  private dropBrokenLines(): void {
    for (const terminal of this.terminals) {
      const cause = this.silence(terminal);
      if (cause && this.dialogues.has(terminal)) this.dropLine(terminal, cause);
      if (terminal.fault) this.players.get(terminal)?.stop();
    }
    this.changed.raise();
  }
}
