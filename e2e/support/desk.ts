/** The app as a test's operator sees it. */

import { _electron, expect, type ElectronApplication, type Page } from '@playwright/test';
import type {
  Answers,
  Bridge,
  Command,
  Outcome,
  Pace,
  QueryArguments,
  QueryName,
  SystemName,
  WindowKind,
} from '../../core/protocol';
import { provideElectron } from '../../scripts/setup/electron.mjs';

/** `globalThis` inside a page. */
export type PageGlobals = typeof globalThis & { nightshift: Bridge };

const POLICY_VIOLATION = /Content Security Policy/i;
const WINDOW_TIMEOUT_MS = 30_000;

export class Desk {
  /**
   * Whatever is evaluated in the main process must be `async`. V8's inspector can lose a plain
   * function's result to the garbage collector, and reports "promise was garbage collected".
   */
  app!: ElectronApplication;
  /** Page errors and policy violations. The test fails if any is left here at its end. */
  readonly problems: string[] = [];
  private running = false;

  constructor(
    readonly dataDirectory: string,
    /** An empty folder for the files that a test opens and saves. */
    readonly files: string,
  ) {}

  async start(): Promise<void> {
    const { executable, args, env } = await provideElectron();
    const variables = { ...process.env, ...env, NIGHTSHIFT_DATA: this.dataDirectory };
    this.app = await _electron.launch({ executablePath: executable, args, env: variables });
    this.running = true;
    this.app.on('close', () => (this.running = false));
    const context = this.app.context();
    context.on('weberror', (error) => this.problems.push(String(error.error().stack)));
    context.on('console', (message) => {
      if (POLICY_VIOLATION.test(message.text())) this.problems.push(message.text());
    });
    await this.window('room');
  }

  /** At a turn of the event loop, as a user's would. The inspector can break into a transaction. */
  async quit(): Promise<void> {
    if (!this.running) return;
    const closed = this.app.waitForEvent('close', { timeout: WINDOW_TIMEOUT_MS });
    try {
      // A test may have begun to end the app already.
      await this.app.evaluate(async ({ app }) => void setImmediate(() => app.quit())).catch(String);
      await closed;
    } catch (error) {
      this.app.process().kill('SIGKILL');
      throw error;
    }
  }

  /** Ends the app as a power cut would. `start` opens it again. */
  async kill(): Promise<void> {
    const closed = this.app.waitForEvent('close', { timeout: WINDOW_TIMEOUT_MS });
    process.kill(await this.app.evaluate(async () => process.pid), 'SIGKILL');
    await closed;
  }

  /** Quits, and starts again on the same data folder. Earlier pages are dead afterwards. */
  async reopen(): Promise<void> {
    await this.quit();
    await this.start();
  }

  /** Waits for a window that something else opens. `target` is what it was first opened on. */
  async window(kind: WindowKind, target?: string): Promise<Page> {
    const find = (): Page | undefined =>
      this.app.windows().find((page) => {
        const asked = new URL(page.url() || 'about:blank').searchParams;
        if (page.isClosed() || asked.has('print') || asked.get('kind') !== kind) return false;
        return target === undefined || asked.get('target') === target;
      });
    await expect
      .poll(() => find() !== undefined, {
        message: `the ${kind} window`,
        timeout: WINDOW_TIMEOUT_MS,
      })
      .toBe(true);
    const page = find()!;
    await page.locator('#root > *').first().waitFor({ state: 'attached' });
    return page;
  }

  /** Opens a window, or brings it forward on `target`, as a link in the machine room would. */
  async open(kind: WindowKind, target?: string): Promise<Page> {
    const room = await this.window('room');
    await room.evaluate(
      (args) => (globalThis as PageGlobals).nightshift.request('openWindow', args),
      { kind, target },
    );
    return this.window(kind, kind === 'console' || kind === 'terminal' ? target : undefined);
  }

  /** Playwright's own `browserWindow` evaluates a plain function. */
  browserWindow(page: Page) {
    return this.app.evaluateHandle(
      async ({ BrowserWindow }, url) =>
        BrowserWindow.getAllWindows().find(({ webContents }) => webContents.getURL() === url)!,
      page.url(),
    );
  }

  /** Closes a window as its close box does. */
  async close(page: Page): Promise<void> {
    const window = await this.browserWindow(page);
    const closed = page.waitForEvent('close');
    await window.evaluate(async (own) => void setTimeout(() => own.close()));
    await closed;
  }

  /** Types a line at a system's console, opening its window if need be. */
  async type(system: SystemName, text: string): Promise<Page> {
    const page = await this.open('console', system);
    const input = page.getByRole('textbox', { name: `Command for ${system}` });
    await input.fill(text);
    await input.press('Enter');
    await expect(input).toHaveValue('');
    return page;
  }

  /**
   * Picks an item of the native menu: a window's kind, a system's name, a pace or `arrange`. The click
   * waits for a turn of the event loop, because the inspector can break into a running query.
   */
  async menu(id: Exclude<WindowKind, 'console'> | SystemName | Pace | 'arrange'): Promise<void> {
    await this.app.evaluate(async ({ Menu }, item) => {
      await new Promise((turned) => setImmediate(turned));
      Menu.getApplicationMenu()!.getMenuItemById(item)!.click();
    }, id);
  }

  /** Gives a command without a window's help, to set a scene. */
  async command(command: Command): Promise<Outcome> {
    const room = await this.window('room');
    return room.evaluate((given) => (globalThis as PageGlobals).nightshift.command(given), command);
  }

  /** Connects SY1 to SYS2, to set a scene. */
  async bringLinkUp(): Promise<void> {
    await this.command({ type: 'switch', to: { line: 'SYS2', system: 'SY1' } });
    await this.command({ type: 'type', console: 'SY1', text: 'S MON2' });
    await this.command({ type: 'type', console: 'SYS2', text: 'START CTC' });
  }

  async query<N extends QueryName>(name: N, args: QueryArguments<N>): Promise<Answers[N]> {
    const room = await this.window('room');
    const answer = await room.evaluate(
      ([asked, given]) => (globalThis as PageGlobals).nightshift.query(asked, given as never),
      [name, args] as [QueryName, unknown],
    );
    return answer as Answers[N];
  }

  /** From now on the native Open dialog picks `path`; null cancels it. */
  async answerOpenDialog(path: string | null): Promise<void> {
    await this.app.evaluate(async ({ dialog }, picked) => {
      dialog.showOpenDialog = async () => ({
        canceled: !picked,
        filePaths: picked ? [picked] : [],
      });
    }, path);
  }

  /** From now on the native Save dialog picks `path`; null cancels it. */
  async answerSaveDialog(path: string | null): Promise<void> {
    await this.app.evaluate(async ({ dialog }, picked) => {
      dialog.showSaveDialog = async () => ({ canceled: !picked, filePath: picked ?? '' });
    }, path);
  }
}
