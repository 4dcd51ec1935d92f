import { layOut } from '../../fortran/testing/lay-out';
import { MARK_WORDS } from '../../protocol';
import type { Centre } from '../../testing/centre';
import type { TerminalFaceView, TerminalName } from '../contract';

interface JobOptions {
  name?: string;
  jobClass?: string;
  procedure?: string;
  /** JCL cards to follow the source. */
  after?: string;
}

/** A deck from FORTRAN statements, one to a line, each with its label if it has one. */
export function fortranJob(statements: string, options: JobOptions = {}): string {
  const { name = 'USRJOB', jobClass = 'I', procedure = 'FORTGCLG', after = '' } = options;
  return `//${name} JOB CLASS=${jobClass}\n// EXEC ${procedure}\n//FORT.SYSIN DD *\n${layOut(statements.trim())}\n/*\n${after}`;
}

/** Somebody at one terminal. */
export class User {
  constructor(
    readonly centre: Centre,
    readonly terminal: TerminalName = 'TTY1',
  ) {}

  get face(): TerminalFaceView {
    return this.centre.installation.query('terminalFace', { terminal: this.terminal, seen: [] });
  }

  /** What is on the paper or the screen. */
  get lines(): string[] {
    return this.centre.play(`show terminal ${this.terminal}`).trimEnd().split('\n');
  }

  /** What was printed between the job's greeting and the console's return. */
  get dialogue(): string[] {
    const { lines } = this;
    const first = lines.findLastIndex((line) => line.includes('NOW READY')) + 1;
    const end = lines.indexOf('END OF INTERACTION', first);
    return lines
      .slice(first, end < 0 ? undefined : end)
      .join('\n')
      .trimEnd()
      .split('\n');
  }

  /** Each as its code and status, with `R` before the remote computer's. */
  get signals(): string[] {
    return this.centre.installation
      .query('terminalSignals', { terminal: this.terminal })
      .map(({ from, code, status }) => (from === 'remote' ? `R${code}` : `${code} ${status}`));
  }

  /** The vectors of one display file, each as its kind and its ends in screen points. */
  vectors(file = 1): number[][] {
    const { marks } = this.face.screen!.files[file - 1]!;
    return Array.from({ length: marks.length / MARK_WORDS }, (_, index) => {
      const [kind, ...ends] = marks.subarray(index * MARK_WORDS, (index + 1) * MARK_WORDS);
      return [kind!, ...ends.map((end) => end / 4)];
    }).filter(([kind]) => kind! < 5);
  }

  /** Types each line when the terminal can take it. */
  type(...lines: string[]): this {
    this.centre.play(lines.map((line) => `${this.terminal}> ${line}`).join('\n'));
    return this;
  }

  /** The same, and then lets everything that follows happen. */
  say(...lines: string[]): this {
    this.type(...lines).centre.play('wait idle');
    return this;
  }

  signOn(id = 'USR'): this {
    return this.type('$#CONSOLE', id);
  }

  /** Submits a job, signs on if need be, and goes on until the job has the terminal. */
  join(deck: string): this {
    this.centre.submit(deck);
    if (this.face.terminal.user === null) this.signOn();
    this.type('$RUN', String(this.centre.job().number), '$RUN', '');
    this.centre.play('wait for NOW READY');
    return this;
  }

  run(statements: string, options?: JobOptions): this {
    return this.join(fortranJob(statements, options)).say();
  }
}
