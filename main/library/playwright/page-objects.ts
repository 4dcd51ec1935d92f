/**
 * Page objects, which work the windows with the mouse and keyboard as a person does. The roles and
 * names by which they find things are public: other people's tests rely on them.
 */

import type { Locator, Page } from '@playwright/test';
import { delivered } from './running-app';

async function press(scope: Page | Locator, name: string | RegExp): Promise<void> {
  const button = scope.getByRole('button', { name, exact: true });
  await button.click();
  await delivered(button.page());
}

/** The box in the machine room that joins one 360/40's line to one 360/195. */
export class SwitchBox {
  /** Says `SYS2 to SY1`, or `switched off`. */
  readonly readout: Locator;
  /** The link's sign, which says `Connected` or `Link down`. */
  readonly link: Locator;
  private readonly box: Locator;

  constructor(readonly page: Page) {
    this.box = page.getByRole('group', { name: 'Switch box', exact: true });
    this.readout = this.box.getByRole('paragraph').first();
    this.link = page.getByRole('region', { name: 'Link', exact: true }).getByRole('status');
  }

  /** Turns the 195's knob, if a system is given, and then the 40's. */
  async turn(line: 'SYS2' | 'SYS4' | 'OFF', system?: 'SY1' | 'SY2' | 'SY3'): Promise<void> {
    for (const name of system ? [system, line] : [line]) {
      await this.box.getByRole('radio', { name, exact: true }).click();
      await delivered(this.page);
    }
  }
}

/** A system's console. */
export class SystemConsole {
  /** It holds only the lines that are in sight, which are the latest unless it has been scrolled. */
  readonly log: Locator;
  readonly commandLine: Locator;

  constructor(
    readonly page: Page,
    system: string,
  ) {
    this.log = page.getByRole('log', { name: `${system} log` });
    this.commandLine = page.getByRole('textbox', { name: `Command for ${system}` });
  }

  /** Types a command, and sends it. */
  async type(command: string): Promise<void> {
    await this.commandLine.fill(command);
    await this.commandLine.press('Enter');
    await delivered(this.page);
  }

  /** Is visible while the lamp, such as `Link` or `Check`, is in that state. */
  lamp(legend: string, state: 'on' | 'off' = 'on'): Locator {
    return this.page.getByRole('img', { name: `${legend} lamp ${state}`, exact: true });
  }
}

/** A Dataway terminal. */
export class Terminal {
  /** A teletype's paper, or the latest text on a screen. */
  readonly text: Locator;
  /** One sentence on what the terminal is waiting for. */
  readonly summary: Locator;
  readonly keyboard: Locator;

  constructor(
    readonly page: Page,
    name: string,
  ) {
    this.text = page.getByRole('log', { name: new RegExp(`^(Paper|Text) of ${name}$`) });
    this.summary = page.locator('#terminal-summary');
    this.keyboard = page.getByRole('textbox', { name: `Keyboard of ${name}` });
  }

  /** Types a line, and presses Return. The echo and the answer come as the clock moves. */
  async type(line: string): Promise<void> {
    await this.keyboard.pressSequentially(line);
    await this.keyboard.press('Enter');
    await delivered(this.page);
  }

  /** Presses the button of a ready program, such as `A function calculator`. */
  async run(title: string): Promise<void> {
    await press(this.page, title);
  }
}

/** The forecaster's display. */
export class Kcrt {
  /** The screen that is on the tube. */
  readonly screen: Locator;
  /** Its bin, when it came, and whether over the link or by backup tape. */
  readonly arrival: Locator;
  /** A key for each bin that has been filled, in the order of their names. */
  readonly bins: Locator;

  constructor(readonly page: Page) {
    this.screen = page.getByRole('region', { name: /^Screen / });
    this.arrival = page.getByLabel('This screen');
    this.bins = page.getByRole('group', { name: 'Bins' }).getByRole('button');
  }

  /** Stays on one bin. */
  async show(bin: string): Promise<void> {
    await press(this.page, bin);
    await this.page.getByRole('region', { name: `Screen ${bin}`, exact: true }).waitFor();
  }

  /** Shows each screen as it arrives. */
  async followNewest(): Promise<void> {
    await press(this.page, 'Follow the newest');
  }
}

const FAULT_BUTTONS = {
  'not-ready': /^Not ready/,
  'data-check': /^Data checks/,
  'bad-track': /^Bad track/,
  'dead-channel': /^Dead channel/,
  slow: /^Slow rotation/,
};

/** The two drums, and the TRINITY run that uses them. */
export class Drums {
  /** The run's state, its step and its checkpoint. */
  readonly run: Locator;
  /** What came of the last thing done in the window. */
  readonly outcome: Locator;

  constructor(readonly page: Page) {
    this.run = page.getByRole('region', { name: 'Run', exact: true });
    this.outcome = page.getByRole('status', { name: 'Outcome' });
  }

  /** A drum's cabinet, whose lamp names its state or its fault. */
  drum(number: 1 | 2): Locator {
    return this.page.getByRole('region', { name: `Drum ${number}`, exact: true });
  }

  async start(
    deck: 'Magnetic vortex' | 'Alfvén wave' | 'Small vortex' | 'FORTRAN sample',
  ): Promise<void> {
    await press(this.page.getByRole('region', { name: 'Start a run' }), deck);
  }

  async checkpoint(): Promise<void> {
    await press(this.run, 'Checkpoint');
  }

  async suspend(): Promise<void> {
    await press(this.run, 'Suspend');
  }

  async fail(number: 1 | 2, fault: keyof typeof FAULT_BUTTONS): Promise<void> {
    await press(this.page, `Fail drum ${number}`);
    const faults = this.page.getByRole('dialog', { name: `Faults of drum ${number}` });
    await press(faults, FAULT_BUTTONS[fault]);
  }

  async repair(number: 1 | 2): Promise<void> {
    await press(this.page, `Repair drum ${number}`);
  }

  /** Resumes a run that is suspended, or is broken and has had its drums repaired. */
  async resume(): Promise<void> {
    await press(this.run, 'Resume the run');
  }

  /** The SHA-256 of the run's latest checkpoint, as the window shows it now. */
  async checksum(): Promise<string> {
    return (await this.run.getByRole('code').getAttribute('title'))!;
  }
}
