import { existsSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Installation } from '../../../core/installation';
import { ScriptError, formatTime, isOneOf, PACES, SYSTEMS } from '../../../core/protocol';
import { SCRIPT_VERBS, ScriptPlayer } from '../../../core/script';
import { serveDatawayLines } from '../../dataway/lines';
import { Pacer } from '../../desktop/pacer';
import { scriptIo } from '../headless';
import { describeStatus } from '../status';
import { consoleHelp, describeDecks, describeNeed, generalHelp, welcome } from './help';
import type { HostTerminal } from './host-terminal';

const AT_A_CONSOLE = /^([\w-]+)\s*>/;
const LEAVE = /^(quit|exit)$/i;

/** The script language, typed a line at a time while the clock runs. */
export class TextConsole {
  private readonly player: ScriptPlayer;
  private readonly pacer: Pacer;
  /** Where a line goes that names no console. */
  private system: string = SYSTEMS[0];
  private activity: 'reading' | 'playing' | 'interrupted' = 'reading';
  private changed = true;
  private announced = new Set<string>();
  private lastScreen: string;
  private fault: { error: unknown } | null = null;

  constructor(
    private readonly installation: Installation,
    private readonly terminal: HostTerminal,
  ) {
    const host = scriptIo('.');
    this.player = new ScriptPlayer(installation, {
      ...host,
      readFile: (path) => this.sampleDeck(path) ?? host.readFile(path),
      print: (line) => terminal.print(line),
    });
    this.lastScreen = JSON.stringify(installation.query('kcrtBins', {})[0]);
    installation.subscribe(() => (this.changed = true));
    terminal.onInterrupt = () => this.interrupt();
    this.pacer = new Pacer(installation, {
      onClock: () => this.refresh(),
      onFault: (error) => {
        this.fault = { error };
        terminal.close();
      },
    });
  }

  /** Returns when the user leaves. Throws if the installation cannot go on. */
  async run(directory: string): Promise<void> {
    const closeLines = serveDatawayLines(this.installation, (command) =>
      this.pacer.act(() => this.installation.execute(command)),
    );
    try {
      this.say(welcome(directory));
      // Piped lines have no timing of their own, so for them only `wait` moves the clock.
      this.pacer.setPace(this.terminal.interactive ? '1x' : 'paused');
      for (;;) {
        const line = (await this.terminal.read())?.trim();
        if (this.fault) throw this.fault.error;
        if (line === undefined || LEAVE.test(line)) return;
        await this.obey(line);
        this.refresh();
      }
    } finally {
      closeLines();
      this.pacer.setPace('paused');
      this.player.close();
    }
  }

  private async obey(line: string): Promise<void> {
    if (line === '' || line.startsWith('#')) return;
    const named = (AT_A_CONSOLE.exec(line)?.[1] ?? line).toUpperCase();
    if (this.isConsole(named)) this.system = named;
    if (AT_A_CONSOLE.test(line)) return this.play(line);
    if (this.isConsole(named)) return;

    const [word, operand = ''] = line.toLowerCase().split(/\s+(.*)/);
    const answer = this.answer(word!, operand);
    if (answer) return this.say(answer);
    const withHands = SCRIPT_VERBS.some(({ verb }) => verb === word);
    return this.play(withHands ? line : `${this.system}> ${line}`);
  }

  /** The reply to one of the text console's own words, or null if this is not one. */
  private answer(word: string, operand: string): string[] | null {
    const { installation } = this;
    switch (word) {
      case 'help':
      case '?': {
        const commands = installation.query('consoleHelp', { console: operand.toUpperCase() });
        return commands.length > 0 ? consoleHelp(commands) : generalHelp();
      }
      case 'needs': {
        const needs = installation.query('needs', {});
        return needs.length > 0 ? needs.flatMap(describeNeed) : ['Nothing needs you.'];
      }
      case 'status':
        return describeStatus(this.pacer.act(() => installation.query('status', {})));
      case 'decks':
        return describeDecks(installation.query('sampleDecks', {}));
      case 'pace':
        if (!isOneOf(PACES, operand)) return [`Write pace ${PACES.join('|')}`];
        this.pacer.setPace(operand);
        return [];
      default:
        return null;
    }
  }

  private async play(line: string): Promise<void> {
    const { pace } = this.pacer.clock;
    // The player moves the clock itself, so the pacer stands aside.
    this.pacer.setPace('paused');
    this.activity = 'playing';
    try {
      const slices = this.player.playInSlices(line);
      let slice = slices.next();
      while (!slice.done) {
        await nextTurn();
        if (this.activity !== 'playing') return this.say(['The wait was interrupted.']);
        slice = slices.next();
      }
      this.sayUnlessLogged(slice.value);
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      this.sayUnlessLogged(error.message);
    } finally {
      this.activity = 'reading';
      this.pacer.setPace(pace);
    }
  }

  /** Most refusals have just been printed as a line of the room's journal. */
  private sayUnlessLogged(refusal: string | null): void {
    if (refusal === null) return;
    const [last] = this.installation.query('log', { afterId: 0, limit: 1 });
    if (last?.text !== refusal) this.say([refusal]);
  }

  private interrupt(): void {
    if (this.activity !== 'reading') this.activity = 'interrupted';
    else if (!this.terminal.discardTyping()) this.terminal.close();
  }

  private refresh(): void {
    if (this.fault) return;
    const { nowUs, pace } = this.pacer.clock;
    this.terminal.setPrompt(`${formatTime(nowUs)} [${pace}] ${this.system}> `);
    if (!this.changed) return;
    this.changed = false;
    this.announce();
  }

  /** What the app shows unasked, in its "needs you" list and on its KCRT. */
  private announce(): void {
    const urgent = this.installation.query('needs', {}).filter(({ level }) => level === 'urgent');
    this.say(urgent.filter(({ id }) => !this.announced.has(id)).flatMap(describeNeed));
    this.announced = new Set(urgent.map(({ id }) => id));

    const [newest] = this.installation.query('kcrtBins', {});
    const screen = JSON.stringify(newest);
    if (newest && screen !== this.lastScreen) {
      this.say([`There is a new screen upstairs. To see it: show kcrt ${newest.bin}`]);
    }
    this.lastScreen = screen;
  }

  private isConsole(name: string): boolean {
    return this.installation.query('consoleHelp', { console: name }).length > 0;
  }

  /** The user's own file wins over a sample of the same name. */
  private sampleDeck(path: string): Uint8Array | undefined {
    if (existsSync(path)) return undefined;
    const sample = this.installation.query('sampleDecks', {}).find(({ file }) => file === path);
    return sample && Buffer.from(sample.text);
  }

  private say(lines: string[]): void {
    for (const line of lines) this.terminal.print(line);
  }
}
