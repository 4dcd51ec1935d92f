/** What can be told from an interactive job's deck before it runs. */

export type TerminalKind = 'teletype' | 'storage-tube' | 'refresh-display';

const ANY: TerminalKind[] = ['teletype', 'storage-tube', 'refresh-display'];
const SCREENS: TerminalKind[] = ['storage-tube', 'refresh-display'];
const GT40: TerminalKind[] = ['refresh-display'];

const STATEMENT_COLUMNS = 72;
const MAX_JOB_NAME = 8;

/** Every terminal obeys functions 0 and 10 of DWCTLW. */
const NEEDS_GT40 = /CALL(DWCTLR\(|DWPEN\(|DWCTLW\((?!1?0\)))/;
const NEEDS_SCREEN = /CALL((DWCURS|GPCURS|XYCURS)\(|PLOTSW\('DISP)/;
const PLOTS = /CALL(GPSEND|XYPAPE)\(/;
/** With either, a plot goes to the batch plotter unless the program says otherwise. */
const HAS_PLOTTER = /CALLPLOTSW\(|DWPLOS/;

/** The kinds of terminal that can show a job, by the calls in its deck. Any, if it has no source. */
export function terminalsFor(cards: readonly string[]): TerminalKind[] {
  const statements = cards
    .filter((card) => !/^(C|\/\/)/i.test(card))
    .map((card) => card.slice(0, STATEMENT_COLUMNS).replace(/^ {5}\S|\s/g, ''))
    .join('')
    .toUpperCase();
  if (NEEDS_GT40.test(statements)) return GT40;
  const plotsAtTerminal = PLOTS.test(statements) && !HAS_PLOTTER.test(statements);
  return plotsAtTerminal || NEEDS_SCREEN.test(statements) ? SCREENS : ANY;
}

/** HASP runs one job of a name at a time, so if the deck's name is taken it gets a number: CALC2. */
export function withFreeJobName(deck: string, taken: ReadonlySet<string>): string {
  return deck.replace(/^\/\/(\S+) +/, (field, name: string) => {
    let free = name;
    for (let count = 2; taken.has(free); count++)
      free = name.slice(0, MAX_JOB_NAME - String(count).length) + count;
    return `//${free} `.padEnd(field.length);
  });
}
