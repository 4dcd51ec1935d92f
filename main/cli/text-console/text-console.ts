import {
  formatLogLine,
  formatTime,
  isOneOf,
  PACES,
  type SessionEvent,
  SYSTEMS,
} from '../../../core/protocol';
import { SCRIPT_VERBS } from '../../../core/script';
import type { Connection } from '../../session';
import { describeStatus } from '../status';
import { consoleHelp, describeDecks, describeNeed, generalHelp, welcome } from './help';
import type { HostTerminal } from './host-terminal';

const AT_A_CONSOLE = /^([\w-]+)\s*>/;
const LEAVE = /^(quit|exit)$/i;

/** The script language, typed a line at a time while the clock runs. */
export class TextConsole {
  /** Where a line goes that names no console. */
  private system: string = SYSTEMS[0];
  /** While a line is played, the log comes as part of its output. */
  private playing = false;
  private announced = new Set<string>();
  private lastScreen: string | undefined;
  private fault: { error: unknown } | null = null;

  constructor(
    private readonly operator: Connection,
    private readonly terminal: HostTerminal,
  ) {
    terminal.onInterrupt = () => {
      if (this.playing) void operator.request('cancelWork', {});
      else if (!terminal.discardTyping()) terminal.close();
    };
  }

  /** Returns when the user leaves. Throws if the installation cannot go on. */
  async run(directory: string): Promise<void> {
    const { operator, terminal } = this;
    const unsubscribe = operator.subscribe((event) => this.hear(event));
    try {
      // An empty script prints the messages of the installation's start.
      await this.play('');
      this.lastScreen = JSON.stringify((await operator.query('kcrtBins', {}))[0]);
      this.say(welcome(directory));
      // Piped lines have no timing of their own, so for them only `wait` moves the clock.
      await operator.request('setPace', { pace: terminal.interactive ? '1x' : 'paused' });
      for (;;) {
        await this.showPrompt();
        await this.announce();
        const line = (await terminal.read())?.trim();
        if (this.fault) throw this.fault.error;
        if (line === undefined || LEAVE.test(line)) return;
        await this.obey(line);
      }
    } finally {
      unsubscribe();
    }
  }

  private hear(event: SessionEvent): void {
    const fail = (error: unknown): void => {
      this.fault ??= { error };
      this.terminal.close();
    };
    if (event.type === 'fault') fail(event.error);
    if (event.type === 'printed') this.say([event.text]);
    if (this.playing || this.fault) return;
    if (event.type === 'log') this.say(formatLogLine(event.line));
    if (event.type === 'clock') this.showPrompt().catch(fail);
    if (event.type === 'changed') this.announce().catch(fail);
  }

  private async obey(line: string): Promise<void> {
    if (line === '' || line.startsWith('#')) return;
    const named = (AT_A_CONSOLE.exec(line)?.[1] ?? line).toUpperCase();
    const isConsole = (await this.commandsAt(named)).length > 0;
    if (isConsole) this.system = named;
    if (AT_A_CONSOLE.test(line)) return this.play(line);
    if (isConsole) return;

    const [word, operand = ''] = line.toLowerCase().split(/\s+(.*)/);
    const answer = await this.answer(word!, operand);
    if (answer) return this.say(answer);
    const isScriptLine = SCRIPT_VERBS.some(({ verb }) => verb === word);
    return this.play(isScriptLine ? line : `${this.system}> ${line}`);
  }

  /** The reply to one of the text console's own words, or null if this is not one. */
  private async answer(word: string, operand: string): Promise<string[] | null> {
    const { operator } = this;
    switch (word) {
      case 'help':
      case '?': {
        const commands = await this.commandsAt(operand.toUpperCase());
        return commands.length > 0 ? consoleHelp(commands) : generalHelp();
      }
      case 'needs': {
        const needs = await operator.query('needs', {});
        return needs.length > 0 ? needs.flatMap(describeNeed) : ['Nothing needs you.'];
      }
      case 'status':
        // Any script, even an empty one, first brings the installation up to the time on the clock.
        await this.play('');
        return describeStatus(await operator.query('status', {}));
      case 'decks':
        return describeDecks(await operator.query('sampleDecks', {}));
      case 'pace':
        if (!isOneOf(PACES, operand)) return [`Write pace ${PACES.join('|')}`];
        await operator.request('setPace', { pace: operand });
        return [];
      default:
        return null;
    }
  }

  private async play(text: string): Promise<void> {
    const { operator } = this;
    this.playing = true;
    const { ok, problems } = await operator
      .request('play', { text, stream: true })
      .finally(() => (this.playing = false));
    const [problem] = problems;
    if (!problem) return this.say(ok ? [] : ['The wait was interrupted.']);
    // Most refusals have just been printed, at a console or in the room's journal.
    const [last] = await operator.query('log', { afterId: 0, limit: 1 });
    if (problem.kind !== 'rejected' && last?.text !== problem.cause) this.say([problem.cause]);
  }

  private async showPrompt(): Promise<void> {
    const { nowUs, pace } = await this.operator.request('clock', {});
    this.terminal.setPrompt(`${formatTime(nowUs)} [${pace}] ${this.system}> `);
  }

  /** What the app shows unasked, in its "needs you" list and on its KCRT. */
  private async announce(): Promise<void> {
    const needs = await this.operator.query('needs', {});
    const urgent = needs.filter(({ level }) => level === 'urgent');
    this.say(urgent.filter(({ id }) => !this.announced.has(id)).flatMap(describeNeed));
    this.announced = new Set(urgent.map(({ id }) => id));

    const [newest] = await this.operator.query('kcrtBins', {});
    const screen = JSON.stringify(newest);
    if (newest && screen !== this.lastScreen) {
      this.say([`There is a new screen upstairs. To see it: show kcrt ${newest.bin}`]);
    }
    this.lastScreen = screen;
  }

  /** There are none unless `name` is a console's or a terminal's. */
  private async commandsAt(name: string) {
    return /^[\w-]{1,16}$/.test(name) ? this.operator.query('consoleHelp', { console: name }) : [];
  }

  private say(lines: string[]): void {
    for (const line of lines) this.terminal.print(line);
  }
}
