import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Installation } from '../../core/installation';
import { MAX_TAPE_BYTES } from '../../core/media/tape-entry';
import type { LineProblem, Played, Script, Seat, SessionEvent } from '../../core/protocol';
import { runDecks, type ScriptIo, ScriptPlayer, unreadableLine } from '../../core/script';
import { causeOf } from '../files/cause';
import { readFileOrPipe } from '../files/read';
import { writeTapeFile } from '../files/tape-files';
import { writeWhole } from '../files/write';
import type { Pacer } from './pacer';
import type { Shifts } from './shifts';
import type { LongWork } from './work';

/** The part of the session that scripts use. */
interface ScriptSession {
  readonly installation: Installation;
  readonly shifts: Shifts;
  readonly pacer: Pacer;
  readonly work: LongWork;
  publish(event: SessionEvent): void;
}

/**
 * Plays scripts on the installation that is open. One player serves them all, so that `wait for` can
 * match what was printed before its script began.
 */
export class Scripts {
  readonly player: ScriptPlayer;
  private playing: { script: Script; output: string } | null = null;

  private readonly io: ScriptIo = {
    readFile: (path) => this.read(path),
    writeFile: (path, bytes) => this.onDisk(path, (whole) => writeWhole(whole, bytes)),
    writeTape: (path, entries) => this.onDisk(path, (whole) => writeTapeFile(whole, entries)),
    print: (text) => {
      if (this.playing?.script.stream) this.session.publish({ type: 'printed', text });
      else if (this.playing) this.playing.output += `${text}\n`;
    },
    now: () => performance.now(),
  };

  constructor(private readonly session: ScriptSession) {
    this.player = new ScriptPlayer(session.installation, this.io, session.shifts.run);
  }

  async play(script: Script, seat: Seat): Promise<Played> {
    const { pacer, work } = this.session;
    const playing = { script, output: '' };
    const problems: LineProblem[] = [];
    const outcome = await work.run('Playing a script', async (progress) => {
      const unreadable = script.checkFirst && unreadableLine(script.text);
      if (unreadable) {
        problems.push(unreadable);
        return { ok: false, message: unreadable.cause };
      }
      this.playing = playing;
      try {
        await pacer.hold(async () => {
          const slices = this.player.playAll(script.text, problems, seat);
          while (!slices.next().done) {
            await nextTurn();
            progress(0);
          }
        });
      } finally {
        this.playing = null;
      }
      return { ok: problems.length === 0, message: problems[0]?.cause ?? '' };
    });
    return { ...outcome, output: playing.output, problems };
  }

  runDecks(decks: { file: string; bytes: Uint8Array }[]): Promise<string[]> {
    const { session } = this;
    if (session.shifts.run) throw new Error('In a shift, decks are run by its operator.');
    const print = (text: string): void => session.publish({ type: 'printed', text });
    return session.pacer.hold(() => runDecks(session.installation, decks, { ...this.io, print }));
  }

  /** A sample deck can be read by its name, unless the user has a file of that name. */
  private read(path: string): Uint8Array {
    const { files = {} } = this.playing!.script;
    const given = Object.hasOwn(files, path) ? files[path] : undefined;
    if (given !== undefined) return typeof given === 'string' ? Buffer.from(given) : given;
    return this.onDisk(path, (whole) => {
      const samples = existsSync(whole) ? [] : this.session.installation.query('sampleDecks', {});
      const sample = samples.find(({ file }) => file === path);
      // The largest thing that a script reads is a tape image.
      return sample ? Buffer.from(sample.text) : readFileOrPipe(whole, MAX_TAPE_BYTES);
    });
  }

  private onDisk<T>(path: string, work: (wholePath: string) => T): T {
    const whole = resolve(this.playing!.script.folder ?? '.', path);
    try {
      return work(whole);
    } catch (error) {
      throw new Error(`${whole}: ${causeOf(error)}`, { cause: error });
    }
  }
}
