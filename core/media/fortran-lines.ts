/**
 * FORTRAN as it is typed at a terminal, where a tab stands for the columns that a card would leave
 * blank. A tab in the first six columns goes to column 7, and a digit straight after it is a
 * continuation mark. No card has a tab, so this is settled before the line is punched.
 */

const TAB_COLUMNS = 8;
const LABEL_COLUMNS = 5;
const STATEMENT_END = 72;
const CARD_END = 80;

const COMMENT = /^[Cc*]/;
const LEADING_TAB = /^([\d ]{0,5})\t([1-9]?)/;
/** What a tape or a printer left in a file, and a compiler passes over. */
const FILLER = /[\0\f]/g;
const NEEDS_SETTING_OUT = /[\t\0\f]/;

/** A JCL statement, a delimiter or one of IEBUPDTE's statements. */
const CONTROL_CARD = /^(?:\/[/*]|\.\/)/;
const STATEMENT_FIELD = /^(?:[\d ]{0,5}\t|[\d ]{5}[ 0])(.{1,200})/;
/** With the blanks taken out. Words that a data card might hold alone, such as STOP, are not here. */
const UNMISTAKABLE =
  /^(?:(?:READ|WRITE|FORMAT|IF)\(|PRINT[\d*]+,|GOTO\d|DO\d+\w+=|COMMON\/|(?:CALL|DIMENSION|SUBROUTINE|FUNCTION)[\w$]+\()/i;
const ASSIGNMENT = /^[A-Z$][\w$]*(?:\(.*\))?=/i;

export function expandTabs(line: string): string {
  return line
    .split('\t')
    .reduce((done, part) => done + ' '.repeat(TAB_COLUMNS - (done.length % TAB_COLUMNS)) + part);
}

/** Tabs are as wide as an editor shows them, unless that would push text past the last column. */
function fit(text: string, columns: number): string {
  const wide = expandTabs(text);
  return wide.trimEnd().length <= columns ? wide : text.replaceAll('\t', ' ');
}

/** Whether a program that turns blanks into tabs has been over a card with a sequence number. */
function isNumberedCard(line: string): boolean {
  const card = expandTabs(line).trimEnd();
  const sequence = card.slice(STATEMENT_END);
  if (sequence === '' || card.length > CARD_END) return false;
  return line.trimEnd().endsWith(`\t${sequence}`) || /^[\w ]{5}\d{3}$/.test(sequence);
}

/** One line of FORTRAN, in the columns of a card. */
function setOutFortranLine(typed: string): string {
  if (!NEEDS_SETTING_OUT.test(typed)) return typed;
  const line = typed.replace(FILLER, '');
  if (COMMENT.test(line)) return fit(line, CARD_END);
  if (isNumberedCard(line)) return expandTabs(line);
  const [start, label = '', mark] = LEADING_TAB.exec(line) ?? [];
  if (start === undefined) return fit(line, STATEMENT_END);
  const margin = label.padEnd(LABEL_COLUMNS) + (mark || ' ');
  return margin + fit(line.slice(start.length), STATEMENT_END - margin.length);
}

function isFortran(lines: readonly string[]): boolean {
  let assigns = false;
  return lines.some((line) => {
    const statement = STATEMENT_FIELD.exec(line)?.[1]!.replace(/[\s\0]/g, '') ?? '';
    assigns ||= ASSIGNMENT.test(statement);
    return UNMISTAKABLE.test(statement) || (assigns && /^END$/i.test(statement));
  });
}

/**
 * Sets out the FORTRAN in a deck, line for line, and leaves its JCL and its data alone. FORTRAN is
 * known by its statements and not by its DD name, since a deck may only store it for a later job.
 */
export function setOutFortran(lines: readonly string[]): string[] {
  const deck = [...lines];
  for (let first = 0, end = 0; first < deck.length; first = ++end) {
    while (end < deck.length && !CONTROL_CARD.test(deck[end]!)) end++;
    const stretch = deck.slice(first, end);
    if (!stretch.some((line) => NEEDS_SETTING_OUT.test(line)) || !isFortran(stretch)) continue;
    stretch.forEach((line, index) => (deck[first + index] = setOutFortranLine(line)));
  }
  return deck;
}
