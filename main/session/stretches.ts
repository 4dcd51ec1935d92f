/** Records a stretch of free play, and keeps it until the user discards it. */

import type { Installation, Witness } from '../../core/installation';
import type { Command, Outcome, StretchView, Topic } from '../../core/protocol';
import { endingOf, type Exported, exportStretchTest, pastOf } from '../../core/shifts';
import { causeOf } from '../files/cause';
import type { Home } from './home';
import { type Label, StretchFolder } from './stretch-folder';
import type { Progress } from './work';

/**
 * It watches the user's own installation, so a shift only interrupts it. It stops when that
 * installation is closed, whether by a restore, a reset or the end of the session.
 */
export class Stretches implements Witness {
  private readonly folder: StretchFolder;
  private label: Label | null;
  private commands = 0;
  /** The installation's count of events at the last move. */
  private ticks = 0;

  constructor(
    private readonly home: Home,
    private readonly changed: (topic: Topic) => void,
    readOnly = false,
  ) {
    this.folder = new StretchFolder(home.directory);
    this.label = readOnly ? null : this.folder.readLabel();
    if (this.recording) this.endAfterKill();
  }

  get view(): StretchView | null {
    if (!this.label) return null;
    const { fromUs, end } = this.label;
    const { commands, remark = '' } = end ?? { commands: this.commands };
    return { fromUs, toUs: end?.ending.atUs ?? null, commands, remark };
  }

  /** The clock must be held. */
  async start(progress: Progress): Promise<Outcome> {
    if (this.label)
      return { ok: false, message: 'There is a recording already. Discard it to make another.' };
    const { installation, folder } = this;
    folder.makeAfresh();
    try {
      await installation.copyTo(folder.database, progress);
      // What is in memory alone is not in the copy, so it must not be in what is recorded either.
      installation.cutPower();
      const label = { fromUs: installation.nowUs, past: pastOf(installation), end: null };
      folder.writeLabel(label);
      this.label = label;
    } catch (error) {
      folder.remove();
      throw error;
    }
    installation.witness = this;
    this.commands = this.ticks = 0;
    this.changed('stretch');
    return { ok: true, message: 'Recording. Operate as you like, and then stop the recording.' };
  }

  stop(remark = ''): Outcome {
    if (!this.recording) return { ok: false, message: 'Nothing is being recorded.' };
    const { installation, commands } = this;
    const label = this.label!;
    installation.witness = null;
    installation.advance({ untilUs: installation.nowUs });
    label.end = { ending: endingOf(installation, label.past), commands, remark };
    this.changed('stretch');
    try {
      this.folder.writeLabel(label);
    } catch (error) {
      const failure = `Save it before you quit, since the data folder cannot keep it: ${causeOf(error)}.`;
      label.end.remark = `${remark} ${failure}`.trim();
    }
    return { ok: true, message: 'The recording has stopped.' };
  }

  discard(): Outcome {
    this.installation.witness = null;
    this.folder.remove();
    this.label = null;
    this.changed('stretch');
    return { ok: true, message: 'Discarded the recording. The installation itself is unchanged.' };
  }

  /** It must have stopped. `database` is the path of the file that the test starts from. */
  asTest(folder: string): Exported & { database: string } {
    const { fromUs, end } = this.label!;
    const test = exportStretchTest(
      { fromUs, moves: this.folder.readMoves(), ending: end!.ending },
      folder,
    );
    return { ...test, database: this.folder.database };
  }

  command(command: Command, give: () => Outcome): Outcome {
    if (!this.note(command)) return give();
    this.commands++;
    this.changed('stretch');
    const outcome = give();
    // A console prints its own refusal, and a script goes on after that.
    if (outcome.invalid || (!outcome.ok && command.type !== 'type'))
      this.orStop(() => this.folder.noteRefusal());
    return outcome;
  }

  powerCut(): void {
    if (this.note(null)) this.ticks = 0;
  }

  closing(): void {
    try {
      this.stop('It stopped when you quit, restored a snapshot or reset the installation.');
    } catch {
      // An installation that has met a fault answers nothing, so the next session ends the stretch.
    }
  }

  private get installation(): Installation {
    return this.home.installation;
  }

  private get recording(): boolean {
    return this.label?.end === null;
  }

  /** A move comes after all the events of its instant, so that a test needs only its time. */
  private note(command: Command | null): boolean {
    const { installation } = this;
    const atUs = installation.nowUs;
    installation.advance({ untilUs: atUs });
    const afterEvents = installation.ticks > this.ticks;
    this.ticks = installation.ticks;
    const scriptable =
      command?.type !== 'type' ||
      (installation.keyboard(command.console)?.ready(command.text) ?? true);
    return this.orStop(() => this.folder.append({ atUs, afterEvents, command, scriptable }));
  }

  /** A full disk ends the recording, and not the play. Returns whether it goes on. */
  private orStop(write: () => void): boolean {
    try {
      write();
    } catch (error) {
      this.stop(`It stopped because no more could be written: ${causeOf(error)}.`);
    }
    return this.recording;
  }

  /** The installation has just been opened, which is like a power cut at the time that it had stored. */
  private endAfterKill(): void {
    const { folder, installation } = this;
    const atUs = installation.nowUs;
    try {
      const moves = folder.readMoves();
      // The database may have been set aside as damaged, and a new one put in its place.
      if (atUs < (moves.at(-1)?.atUs ?? this.label!.fromUs))
        throw new Error('this is not the installation in which it was made');
      this.commands = moves.filter(({ command }) => command).length;
      folder.append({ atUs, afterEvents: true, command: null, scriptable: true });
      this.stop('Nightshift was ended while it recorded, so its test ends with a power cut.');
    } catch (error) {
      this.stop(`It was cut short, and its test may not pass: ${causeOf(error)}.`);
    }
  }
}
