import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { type Installation, openInstallation } from '../installation/installation';
import { SUBSYSTEMS, type Subsystems } from '../installation/subsystems';
import type { TransmissionView } from '../link/contract';
import type { TapeEntry } from '../media/tape-image';
import { type JobView, printListing } from '../protocol';
import { playScript } from '../script/player';
import type { ScriptIo } from '../script/script-io';

export const LINK_UP = 'switch SYS2 SY1\nSY1> S MON2\nSYS2> START CTC\nwait idle';

export const sampleDeck = (file: string): string =>
  readFileSync(new URL(`../../library/decks/${file}`, import.meta.url), 'utf8');

/** A real installation for one test, driven by script lines. */
export class Centre {
  installation: Installation;
  /** What scripts can read. `submit` also finds the sample decks. */
  readonly files = new Map<string, string | Uint8Array>();
  readonly exported = new Map<string, TapeEntry[]>();
  readonly directory: string | null;
  private readonly subsystems: Subsystems;
  private printed: string[] = [];

  readonly io: ScriptIo = {
    readFile: (path) => Buffer.from(this.files.get(path) ?? sampleDeck(path)),
    writeFile: (path, bytes) => void this.files.set(path, bytes),
    writeTape: (path, entries) => void this.exported.set(path, [...entries]),
    print: (line) => void this.printed.push(line),
    now: () => 0,
  };

  constructor({ onDisk = false, subsystems = SUBSYSTEMS } = {}) {
    this.subsystems = subsystems;
    this.directory = onDisk ? mkdtempSync(join(tmpdir(), 'nightshift-')) : null;
    this.installation = this.open();
    onTestFinished(() => {
      this.installation.close();
      if (this.directory) rmSync(this.directory, { recursive: true });
    });
  }

  /** Returns what the script printed. */
  play(text: string): string {
    this.printed = [];
    playScript(this.installation, { file: 'test.ops', text }, this.io);
    return this.printed.join('\n');
  }

  /** Submits a deck and then plays `after`. */
  submit(deck: string, after = 'wait idle'): string {
    this.files.set('deck.jcl', deck);
    return this.play(`submit deck.jcl\n${after}`);
  }

  /** A power cut, and the start after it. */
  restart(): void {
    this.installation.close();
    this.installation = this.open();
  }

  /** The newest job, or the newest of this name. */
  job(name?: string): JobView & { listing: string } {
    const job = this.installation
      .query('jobs', { limit: 10_000 })
      .find((one) => !name || one.name === name)!;
    return {
      ...job,
      listing: printListing(this.installation.query('listing', { jobNumber: job.number })!).join(
        '\n',
      ),
    };
  }

  /** Oldest first. */
  get transmissions(): TransmissionView[] {
    return this.installation.query('transmissions', { limit: 10_000 }).reverse();
  }

  /** The names of the data sets that are not the system's own. */
  get dataSets(): string[] {
    return this.installation.query('status', {}).dataSets.map(({ name }) => name);
  }

  /** A console's lines, each with its explanation. */
  log(console?: string): string {
    const lines = this.installation.query('log', { console, afterId: 0, limit: 10_000 });
    return lines.map(({ text, plain }) => `${text} | ${plain}`).join('\n');
  }

  private open(): Installation {
    return openInstallation(
      {
        directory: this.directory,
        nativeBinding: process.env.NIGHTSHIFT_SQLITE_BINDING,
      },
      this.subsystems,
    );
  }
}
