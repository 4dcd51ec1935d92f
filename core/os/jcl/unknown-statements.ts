/** What to say about a statement that is not OS/360's. */

import { JclError, type Report } from './report';
import type { Statement } from './statements';

const USE_COND = 'Use COND on the EXEC statements';

/** Leaving these out would change what the job does. */
const REFUSED: Record<string, string> = {
  IF: USE_COND,
  ELSE: USE_COND,
  ENDIF: USE_COND,
  INCLUDE: 'Put the statements in the deck',
  JCLLIB: 'Put the procedures in the deck, or add them to SYS1.PROCLIB',
  COMMAND: 'Type the command at a console',
  XMIT: 'There is no network',
};

const HARMLESS = new Set(['OUTPUT', 'EXPORT', 'SCHEDULE', 'NOTIFY']);

/** The operator's commands that OS/360 let a deck give, for the operator to confirm. */
const COMMAND =
  /^(C|CANCEL|D|DISPLAY|H|HOLD|L|LOG|F|MODIFY|M|MOUNT|A|RELEASE|R|REPLY|E|RESET|T|S|START|P|STOP|U|UNLOAD|V|VARY|W|WRITELOG)$/;

export function rejectStatement(statement: Statement, report: Report): void {
  const { name, operation, place } = statement;
  if (HARMLESS.has(operation)) {
    const plain = `The ${operation} statement belongs to later systems, and has no effect here.`;
    return report.note(place, 'ignoredStatement', plain);
  }
  if (
    name === '' &&
    COMMAND.test(operation) &&
    !/^(JOB|EXEC|DD|PROC)$/.test(statement.operands.text)
  ) {
    const plain = `${operation} is an operator's command. It is taken only from a console.`;
    return report.note(place, 'ignoredStatement', plain);
  }
  const advice = REFUSED[operation];
  if (advice) {
    const plain = `The ${operation} statement belongs to later systems. ${advice}.`;
    throw new JclError(place, 'unsupported', plain);
  }
  const column = place.card.text.indexOf(operation, 2 + name.length) + 1;
  throw new JclError({ ...place, column }, 'operation', diagnose(statement));
}

function diagnose({ name, operation, operands }: Statement): string {
  if (name.includes('='))
    return `${name} begins in column 3. A continuation needs a blank after //.`;
  if (/^(JOB|EXEC|DD|PROC|PEND)$/.test(name)) {
    const cure = /^(EXEC|PEND)$/.test(name) ? 'a blank' : 'a name and a blank';
    return `${name} begins in column 3, which makes it a name. Put ${cure} before it.`;
  }
  if (operation === '') return `JOB, EXEC or DD should follow the name ${name}.`;
  if (name === '' && /[=,]/.test(operation)) {
    return `${operation} looks like a continuation, but the card before it does not end in a comma.`;
  }
  if (name === '' && /^(JOB|EXEC|DD|PROC)$/.test(operands.text)) {
    return `The name ${operation} must begin in column 3, straight after //.`;
  }
  return `${operation} is not JOB, EXEC, DD, PROC, PEND or SET. A comment card begins //*.`;
}
