/** Decides what kind of statement a card holds, and parses those that steer the program. */

import { decodeText, encodeText } from '../../media/ebcdic';
import { Diagnostics, SourceError } from '../diagnostics';
import { checkFormat } from '../io/format-parser';
import { statementFromBcd } from './bcd';
import { type CardStatement, positionIn } from './cards';
import { Cursor } from './cursor';
import { DECLARATIONS, HEADINGS, parseEntryPoint, parseTyped } from './declarations';
import {
  parseArguments,
  parseExpression,
  parseLoopControl,
  parseReference,
  parseVariable,
} from './expressions';
import { IO_ACTIONS } from './io-statements';
import type { Action, Body, Statement } from './tree';

const FORMAT_KEYWORD = /^ *F *O *R *M *A *T *(?=\()/i;
const MAX_STOP_CODE = 99_999;

/** What people bring from other FORTRANs, and what to write in its place. */
const FOREIGN_STATEMENTS: [RegExp, string][] = [
  [/THEN$|ELSE|ENDIF$/y, 'FORTRAN IV has no block IF. Use IF (...) GO TO.'],
  [/DOUBLECOMPLEX/y, 'FORTRAN IV has no DOUBLE COMPLEX. Write COMPLEX*16.'],
  [/ENDDO$|DO[A-Z]/y, 'A FORTRAN IV loop names its last statement, as in DO 10 I=1,N.'],
  [/CHARACTER/y, 'FORTRAN IV has no CHARACTER type. Keep text in INTEGER or LOGICAL*1 arrays.'],
  [/PARAMETER/y, 'FORTRAN IV has no PARAMETER statement. Use a variable and DATA.'],
  [/OPEN\(|CLOSE\(/y, 'FORTRAN IV has no OPEN or CLOSE. An FTnnF001 DD statement names the file.'],
  [
    /DEBUG|AT\d|TRACEO|DISPLAY/y,
    "FORTRAN G's debug facility is not here. Use WRITE or CALL PDUMP.",
  ],
  [/SAVE/y, 'FORTRAN IV has no SAVE statement. Every variable keeps its value between calls.'],
];

const ACTIONS: Record<string, (cursor: Cursor) => Action> = {
  ...IO_ACTIONS,
  ASSIGN: (cursor) => {
    const label = cursor.label();
    cursor.expect('TO');
    return { kind: 'assign', label, variable: parseVariable(cursor) };
  },
  CALL: (cursor) => ({ kind: 'call', routine: cursor.name(), args: parseArguments(cursor) ?? [] }),
  CONTINUE: () => ({ kind: 'continue' }),
  GOTO: parseGoTo,
  PAUSE: (cursor) => {
    const literal = cursor.optionalLiteral();
    const text = literal ? decodeText(literal) : (cursor.match(/\d{1,5}/y)?.[0] ?? '00000');
    return { kind: 'pause', text };
  },
  RETURN: (cursor) => ({
    kind: 'return',
    alternate: cursor.atEnd ? null : parseExpression(cursor),
  }),
  STOP: (cursor) => {
    const { at } = cursor;
    const code = cursor.optionalNumber() ?? 0;
    if (code > MAX_STOP_CODE) throw new SourceError(at, 'SIZE', 'STOP takes at most five digits.');
    return { kind: 'stop', code };
  },
};

const keywordsOf = (parsers: object) => new RegExp(Object.keys(parsers).join('|'), 'y');
const ACTION_KEYWORD = keywordsOf(ACTIONS);
const DECLARATION_KEYWORD = keywordsOf(DECLARATIONS);
const HEADING_KEYWORD = keywordsOf(HEADINGS);

export function parseStatement(source: CardStatement, diagnostics: Diagnostics): Statement {
  const body = diagnostics.attempt(() => parseOrAdvise(source));
  const at = positionIn(source, Math.max(0, source.text.search(/\S/)));
  return { ...(body ?? { role: 'faulty' }), at, label: source.label };
}

const parse = (source: CardStatement) => parseFormat(source) ?? parseSqueezed(source);

function parseOrAdvise(source: CardStatement): Body {
  try {
    return parse(source);
  } catch (error) {
    if (error instanceof SourceError && parsesAsBcd(source)) {
      error.message += " The card looks like a 026 keypunch's, which needs PARM=BCD or --bcd.";
    }
    throw error;
  }
}

function parsesAsBcd(source: CardStatement): boolean {
  if (!/[%#]/.test(source.text)) return false;
  const repunched = { ...source, text: statementFromBcd(source.text) };
  return new Diagnostics().attempt(() => parse(repunched)) !== undefined;
}

/** A FORMAT has a syntax of its own, in which blanks can count. */
function parseFormat(source: CardStatement): Body | null {
  const start = FORMAT_KEYWORD.exec(source.text)?.[0].length;
  if (start === undefined) return null;
  const text = encodeText(source.text.slice(start));
  const assigns = /^\((?:(?!\d *H)[^'])*\) *=/i.test(source.text.slice(start));
  if (assigns) return null;
  const problem = checkFormat(text);
  if (problem) {
    throw new SourceError(positionIn(source, start + problem.offset), 'SYNTAX', problem.message);
  }
  return { role: 'declaration', declaration: { kind: 'format', text } };
}

function parseSqueezed(source: CardStatement): Body {
  const cursor = new Cursor(source);
  const body = parseBody(cursor);
  cursor.expectEnd();
  return body;
}

function parseBody(cursor: Cursor): Body {
  const action = optionalAction(cursor);
  if (action) return { role: 'action', action };
  if (cursor.match(/END$/y)) return { role: 'end' };
  if (cursor.accept('ENTRY')) return { role: 'entry', entry: parseEntryPoint(cursor) };

  const heading = cursor.match(HEADING_KEYWORD)?.[0];
  if (heading) return { role: 'heading', heading: HEADINGS[heading]!(cursor) };
  const keyword = cursor.match(DECLARATION_KEYWORD)?.[0];
  if (keyword) return { role: 'declaration', declaration: DECLARATIONS[keyword]!(cursor) };
  const typed = parseTyped(cursor);
  if (typed?.kind === 'function') return { role: 'heading', heading: typed };
  if (typed?.kind === 'type') return { role: 'declaration', declaration: typed };
  throw unknownStatement(cursor, 'This is not a FORTRAN IV statement.');
}

function unknownStatement(cursor: Cursor, otherwise: string): SourceError {
  const advice = FOREIGN_STATEMENTS.find(([pattern]) => cursor.peek(pattern))?.[1];
  const message = cursor.atEnd ? 'A statement is missing here.' : (advice ?? otherwise);
  return new SourceError(cursor.at, 'SYNTAX', message);
}

/** No word is reserved: `DO10I=1.5` and `IF(I)=1` are assignments, so the shape decides first. */
function optionalAction(cursor: Cursor, insideIf = false): Action | null {
  const equals = cursor.findOutside('=');
  const isIf = cursor.sees('IF(') && cursor.findOutside(')', cursor.index + 3) + 1 !== equals;
  if (isIf) return parseIf(cursor, insideIf);
  if (equals >= 0) {
    if (!cursor.sees('DO') || cursor.findOutside(',', equals) < 0) return parseAssignment(cursor);
    if (insideIf || !cursor.match(/DO(?=\d)/y)) return null;
    const terminal = cursor.label();
    cursor.accept(',');
    return { kind: 'do', terminal, control: parseLoopControl(cursor) };
  }
  const keyword = cursor.match(ACTION_KEYWORD)?.[0];
  return keyword ? ACTIONS[keyword]!(cursor) : null;
}

function parseAssignment(cursor: Cursor): Action {
  const target = parseReference(cursor);
  cursor.expect('=');
  return { kind: 'assignment', target, value: parseExpression(cursor) };
}

function parseIf(cursor: Cursor, insideIf: boolean): Action | null {
  const start = cursor.index;
  cursor.expect('IF');
  const value = cursor.parenthesised(() => parseExpression(cursor));
  if (cursor.peek(/\d/y)) {
    const next = () => {
      cursor.expect(',');
      return cursor.label();
    };
    return { kind: 'arithmetic-if', value, labels: [cursor.label(), next(), next()] };
  }
  if (insideIf) {
    cursor.index = start;
    return null;
  }
  const action = optionalAction(cursor, true);
  if (action && action.kind !== 'define-file')
    return { kind: 'logical-if', condition: value, action };
  const rule = 'A logical IF governs one executable statement, not a DO or another logical IF.';
  throw unknownStatement(cursor, rule);
}

function parseGoTo(cursor: Cursor): Action {
  const parseLabels = () => cursor.parenthesised(() => cursor.list(() => cursor.label()));
  if (cursor.sees('(')) {
    const labels = parseLabels();
    cursor.accept(',');
    return { kind: 'computed-go-to', labels, index: parseExpression(cursor) };
  }
  if (!cursor.peek(/[A-Z$]/y)) return { kind: 'go-to', label: cursor.label() };
  const variable = parseVariable(cursor);
  cursor.accept(',');
  return { kind: 'assigned-go-to', variable, labels: cursor.atEnd ? null : parseLabels() };
}
