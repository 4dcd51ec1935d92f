import { TEK } from '../../media/tek';

const COLUMNS = 80;
const KEPT_LINES = 400;
/** The most times that a line is overprinted. More would not make it any blacker. */
const MAX_PASSES = 8;

/** A teletype's roll of paper. Each line is kept as one string for each pass of the carriage over it. */
export class Paper {
  lines: string[][] = [['']];
  /** How many lines have gone off the top. */
  firstLine = 0;

  print(code: number): void {
    const passes = this.lines.at(-1)!;
    const pass = passes.at(-1)!;
    if (code === TEK.LF) this.feed(pass.length);
    else if (code === TEK.CR && pass !== '') {
      if (passes.push('') > MAX_PASSES) passes.splice(1, 1);
    } else if (code >= 0x20 && code !== TEK.DEL) {
      if (pass.length < COLUMNS) passes[passes.length - 1] += String.fromCharCode(code);
      else {
        this.feed(0);
        this.print(code);
      }
    }
  }

  /** Throws away all the paper but the line that the carriage is on. */
  tearOff(): void {
    this.firstLine += this.lines.length - 1;
    this.lines = this.lines.slice(-1);
  }

  /** The lines as plain text. Where characters are overprinted, the last one is given. */
  text(): string[] {
    return this.lines.map((passes) =>
      passes
        .reduce((under, over) =>
          over.padEnd(under.length).replace(/ /g, (_, at: number) => under[at] ?? ' '),
        )
        .trimEnd(),
    );
  }

  private feed(column: number): void {
    const passes = this.lines.at(-1)!;
    if (passes.length > 1 && passes.at(-1) === '') passes.pop();
    if (this.lines.push([' '.repeat(column)]) <= KEPT_LINES) return;
    this.lines.shift();
    this.firstLine++;
  }
}
