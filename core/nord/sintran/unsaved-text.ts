import { Setting } from '../../store/setting';
import type { Store } from '../../store/store';
import type { Teletype } from '../devices/teletype';
import { NordError } from '../error';
import { type Disk, fullName, textContent } from './disk';
import type { FileKey } from './file';

/** Lines that are being typed, and the lines of the text whose place they will take. */
interface Typing {
  start: number;
  end: number;
  lines: readonly string[];
}

/**
 * The editor's text while it differs from the file. It is stored at every line, so that BREAK, a
 * failure or a power cut can put it in a file. The lines being typed are stored apart from the rest,
 * which may be long.
 */
export class UnsavedText {
  private readonly text: Setting<readonly string[] | null>;
  private readonly typing: Setting<Typing | null>;

  constructor(
    store: Store,
    private readonly disk: Disk,
    private readonly tty: Teletype,
  ) {
    this.text = new Setting(store, 'nord.unsaved', null);
    this.typing = new Setting(store, 'nord.typing', null);
  }

  keep(text: readonly string[] | null, typing: Typing | null = null): void {
    if (text !== this.text.value) this.text.value = text;
    if (typing !== this.typing.value) this.typing.value = typing;
  }

  /** Puts the text, if there is any, in a new file, and says so. */
  rescue(): void {
    const [text, typing] = [this.text.value, this.typing.value];
    if (!text) return;
    const lines = typing
      ? text.slice(0, typing.start).concat(typing.lines, text.slice(typing.end))
      : text;
    const key = this.freeName();
    const [name, content] = [fullName(key), textContent(lines)];
    let plain = `The editor's text had not been written, so its ${lines.length} lines are in ${name}. QED ${key.name} goes on with it.`;
    try {
      this.disk.write({ ...key, isNew: true }, content);
    } catch (error) {
      if (!(error instanceof NordError)) throw error;
      this.disk.old.keep(key, content);
      plain = `The editor's text had not been written, and the disk has no room for it. Delete a file, and then UNDO-FILE ${name} brings it back.`;
    }
    this.tty.warn(`TEXT KEPT AS ${name}`, plain);
    this.keep(null);
  }

  private freeName(): FileKey {
    const taken = new Set([...this.disk.all(), ...this.disk.old.all()].map(({ name }) => name));
    let number = 1;
    while (taken.has(`UNSAVED-${number}`)) number++;
    return { name: `UNSAVED-${number}`, type: 'SYMB' };
  }
}
