import { imageOf } from '../../media/testing/tapes';
import type { Need } from '../../protocol';
import { Centre } from '../../testing/centre';
import type { NordView } from '../contract';

/** A centre with short cuts for the NORD. */
export class NordCentre extends Centre {
  get view(): NordView {
    return this.installation.query('nord', {});
  }

  get needs(): Need[] {
    return this.installation.query('needs', {}).filter((need) => need.console === 'NORD');
  }

  get fileNames(): string[] {
    return this.view.files.map(({ name }) => name);
  }

  /** Types lines at the terminal and lets it finish. Gives what was printed. */
  type(...lines: string[]): string {
    return this.play([...lines.map((line) => `NORD> ${line}`), 'wait idle'].join('\n'));
  }

  /** Makes a file on the NORD's disk. */
  give(name: string, content: string | Uint8Array): void {
    this.files.set('given', content);
    this.play(`nord import given as "${name}"`);
  }

  /** A file as the host would get it. */
  file(name: string): Buffer {
    return Buffer.from(this.installation.savedFile('nord', name));
  }

  /** Mounts on M-T-1 a reel of these blocks, with null for a tape mark. */
  mountReel(volser: string, entries: (Uint8Array | null)[]): void {
    const image = imageOf(
      'aws',
      entries.map((data) => (data ? { kind: 'block', data } : { kind: 'mark' })),
    );
    this.files.set('reel.aws', image);
    this.play(`import reel.aws as ${volser}\nmount ${volser} on M-T-1`);
  }

  /** What is on a reel, with null for a tape mark. */
  reel(volser: string): (Buffer | null)[] {
    return [...this.installation.reelEntries(volser)].map((entry) =>
      entry.kind === 'block' ? Buffer.from(entry.data) : null,
    );
  }

  /** Runs a job with the relief operator's help. */
  run(steps: string): ReturnType<Centre['job']> {
    this.play('auto on');
    this.submit(`//TEST JOB\n${steps}\n`);
    return this.job();
  }

  /** Has IEBGENER write cards on a reel. */
  punch(volser: string, parameters: string, cards: string[], unit = 'TAPE'): void {
    this.run(`// EXEC PGM=IEBGENER
//SYSPRINT DD DUMMY
//SYSUT2 DD UNIT=${unit},DSN=CARDS,VOL=SER=${volser},DISP=(,KEEP),
//  ${parameters}
//SYSUT1 DD *
${cards.join('\n')}`);
  }
}
