/** The operator's place, as a test sees it: the real app, its windows and its clock. */

import { readFile } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ElectronApplication, Page } from '@playwright/test';
import type {
  ClockView,
  Outcome,
  Pace,
  ShiftReport,
  ShiftView,
  SystemName,
  WindowKind,
} from '../../../core/protocol';
import { Operator } from '../operator';
import { Drums, Kcrt, SwitchBox, SystemConsole, Terminal } from './page-objects';
import { delivered, inTime, PATIENCE_MS, RunningApp } from './running-app';
import type { FileDialog, Launcher } from './types';

const POLICY_VIOLATION = /Content Security Policy/i;
const POLL_MS = 20;

const addressOf = (page: Page): URLSearchParams =>
  new URL(page.url() || 'about:blank').searchParams;

/** `room`, `console-SY1`, and so on. */
export function nameOf(page: Page): string {
  const address = addressOf(page);
  return [address.get('kind'), address.get('target')].filter(Boolean).join('-');
}

export class Desk extends Operator {
  /** Page errors, policy violations and error boxes. The test fails if any is left here at its end. */
  readonly problems: string[] = [];
  /** The native Open and Save dialogs that the app has asked for, the oldest first. */
  readonly dialogs: FileDialog[] = [];
  private readonly answers: Partial<Record<FileDialog['kind'], string | null>> = {};
  private launched: RunningApp | undefined;
  private closed = false;

  constructor(
    private readonly launcher: Launcher,
    readonly dataDirectory: string,
    /** An empty folder for the files that the test opens and saves. */
    readonly files: string,
  ) {
    super(async (message) => {
      await Promise.all(this.app.windows().map(delivered));
      return this.running.channel.call('send', message);
    });
  }

  /**
   * Playwright's own handle on the app. Prefer the methods of the desk: `app.evaluate` goes through
   * Node's inspector, which can break into the main process in the middle of its work.
   */
  get app(): ElectronApplication {
    return this.running.electron;
  }

  get isRunning(): boolean {
    return this.launched?.running ?? false;
  }

  private get running(): RunningApp {
    this.requireOpen();
    if (!this.launched?.running)
      throw new Error('The app is not running. desk.start() opens it again on the same data.');
    return this.launched;
  }

  /** Launches the app, with its clock paused, and waits for the machine room. */
  async start(): Promise<void> {
    this.requireOpen();
    if (this.isRunning)
      throw new Error('The app is running already, and its data folder is in use. Use restart().');
    this.launched = await RunningApp.launch(this.launcher, this.dataDirectory, {
      watch: (electron) => this.watch(electron),
      pickFile: (dialog) => this.pickFile(dialog),
      complain: (text) => void this.problems.push(text),
    });
    await this.window('room');
  }

  /** Quits as the menu does. Every page is dead afterwards. */
  async quit(): Promise<void> {
    await this.launched?.quit();
  }

  /** Ends the app as a power cut would. `start` opens it again. */
  async kill(): Promise<void> {
    await this.running.kill();
  }

  /** Quits if need be, and starts again on the same data folder. */
  async restart(): Promise<void> {
    await this.quit();
    await this.start();
  }

  /** Quits for good. The fixture does this when the test ends. */
  async close(): Promise<void> {
    this.closed = true;
    await this.quit();
  }

  /** Moves the clock on exactly, as the script line does: `10s`, `2h`, `idle` or `for "TEXT"`. */
  async wait(time: string): Promise<void> {
    const [problem] = (await this.play(`wait ${time}`)).problems;
    if (problem) throw new Error(`${problem.text}: ${problem.cause}`);
  }

  clock(): Promise<ClockView> {
    return this.request('clock', {});
  }

  /** Lets the clock run by itself, or pauses it again. */
  async setPace(pace: Pace): Promise<void> {
    await this.request('setPace', { pace });
  }

  /** Starts a shipped shift by its name, or a shift file by its path. The clock stays paused. */
  async startShift(shift: string, { seed = 1 }: { seed?: number } = {}): Promise<void> {
    let name = shift;
    if (/\.ya?ml$/i.test(shift)) {
      const file = { file: basename(shift), bytes: await readFile(shift) };
      name = succeeded(await this.request('openShiftFile', file)).name!;
    }
    succeeded(await this.request('startShift', { name, seed }));
  }

  /** The shift that is being worked, with its objectives and calls. Null in free play. */
  async shift(): Promise<ShiftView | null> {
    return (await this.request('shift', {})).play;
  }

  /** Takes the next hint of one of the shift's objectives, which is given by its `number`. */
  async hint(objective: number): Promise<void> {
    await this.request('shiftHint', { objective });
  }

  /** Lets the rest of the shift pass, and returns what `nightshift shift play --json` would print. */
  async finishShift(): Promise<ShiftReport> {
    succeeded(await this.request('finishShift', {}));
    const report = await this.request('shiftReport', {});
    if (!report) throw new Error('No shift is being worked. desk.startShift() starts one.');
    return report;
  }

  /**
   * Opens a window, or brings it forward. `target` is a system or a terminal, a KCRT bin, a job's
   * number, or the serial of a pack or a reel.
   */
  async open(kind: WindowKind, target?: string): Promise<Page> {
    const owner = await this.running.channel.call('open', kind, target ?? null);
    return this.window(kind, owner ?? undefined);
  }

  /** Waits for a window that something else opens. `target` is what it was first opened on. */
  async window(kind: WindowKind, target?: string): Promise<Page> {
    const isWanted = (page: Page): boolean => {
      const address = addressOf(page);
      if (page.isClosed() || address.has('print') || address.get('kind') !== kind) return false;
      return target === undefined || address.get('target') === target;
    };
    for (const endMs = Date.now() + PATIENCE_MS; Date.now() < endMs; await sleep(POLL_MS)) {
      const page = this.app.windows().find(isWanted);
      if (!page) continue;
      await page.locator('#root > *').first().waitFor({ state: 'attached', timeout: PATIENCE_MS });
      return page;
    }
    const open = this.app.windows().map(nameOf).join(', ');
    throw new Error(`The ${target ?? kind} window did not open. These are open: ${open}.`);
  }

  /** Closes a window as its close box does. Closing the machine room quits the app. */
  async closeWindow(page: Page): Promise<void> {
    if (page.isClosed()) return;
    const closed = new Promise((resolve) => page.once('close', resolve));
    await this.running.channel.call('close', page.url());
    await inTime(closed, `The ${nameOf(page)} window did not close`);
  }

  /** Picks an item of the native menu: a kind of window, a system, a terminal, a pace or `arrange`. */
  async menu(id: string): Promise<void> {
    await this.running.channel.call('menu', id);
  }

  /** From now on every Open dialog picks `path`. Null cancels it. */
  async answerOpenDialog(path: string | null): Promise<void> {
    this.requireOpen();
    this.answers.open = path && resolve(path);
  }

  /** From now on every Save dialog picks `path`. Null cancels it. */
  async answerSaveDialog(path: string | null): Promise<void> {
    this.requireOpen();
    this.answers.save = path && resolve(path);
  }

  async switchBox(): Promise<SwitchBox> {
    return new SwitchBox(await this.open('room'));
  }

  async console(system: SystemName): Promise<SystemConsole> {
    return new SystemConsole(await this.open('console', system), system);
  }

  async terminal(name: string): Promise<Terminal> {
    return new Terminal(await this.open('terminal', name), name);
  }

  async kcrt(): Promise<Kcrt> {
    return new Kcrt(await this.open('kcrt'));
  }

  async drums(): Promise<Drums> {
    return new Drums(await this.open('drums'));
  }

  private requireOpen(): void {
    if (this.closed)
      throw new Error('This desk is closed. Is an await missing, or is it from an earlier test?');
  }

  private watch(electron: ElectronApplication): void {
    const context = electron.context();
    context.on('weberror', (error) =>
      this.problems.push(error.error().stack || `${error.error()}`),
    );
    context.on('console', (message) => {
      if (POLICY_VIOLATION.test(message.text())) this.problems.push(message.text());
    });
    // Some windows ask for a file themselves, and not through the main process.
    const answerChoosers = (page: Page): unknown =>
      page.on('filechooser', (chooser) => {
        const path = this.answers.open;
        if (path) chooser.setFiles(path).catch((error) => this.problems.push(String(error)));
      });
    electron.on('window', answerChoosers).windows().forEach(answerChoosers);
  }

  private pickFile(dialog: FileDialog): string | null {
    this.dialogs.push(dialog);
    const answer = this.answers[dialog.kind];
    if (answer !== undefined) return answer;
    const method = dialog.kind === 'open' ? 'answerOpenDialog' : 'answerSaveDialog';
    this.problems.push(`The dialog "${dialog.title}" was cancelled. Call desk.${method} first.`);
    return null;
  }
}

function succeeded<T extends Outcome>(outcome: T): T {
  if (!outcome.ok) throw new Error(outcome.message);
  return outcome;
}
