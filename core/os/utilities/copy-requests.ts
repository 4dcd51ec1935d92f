/** IEBCOPY's control statements. */

import { subparameters } from '../jcl/syntax';
import { type ControlStatement, Operands, unknownOperation } from './control-cards';

export const OPERATIONS = ['COPY', 'C', 'COPYMOD', 'CM', 'SELECT', 'S', 'EXCLUDE', 'E'];
const UNKNOWN = 'IEB104I INVALID COMMAND OR KEYWORD';
const INVALID = 'IEB118I CONTROL STATEMENT ERROR';

export interface CopyRequest {
  to: string;
  from: { ddname: string; replace: boolean }[];
  /** Empty for every member. */
  selected: { name: string; newName: string; replace: boolean }[];
  excluded: string[];
}

/** What it does with no statements. */
const WHOLE_LIBRARY: CopyRequest = {
  to: 'SYSUT2',
  from: [{ ddname: 'SYSUT1', replace: false }],
  selected: [],
  excluded: [],
};

function readCopy(statement: ControlStatement): CopyRequest {
  const keywords = ['OUTDD=', 'O=', 'INDD=', 'I=', 'LIST=', 'MAXBLK=', 'MINBLK='];
  const operands = new Operands(statement, keywords, INVALID);
  const from = [...operands.list('INDD'), ...operands.list('I')].map((item) => {
    const [ddname = '', option] = subparameters(item);
    return { ddname, replace: option === 'R' };
  });
  if (from.length === 0) throw operands.wrong('COPY needs INDD=');
  const to = operands.optional('O') ?? operands.required('OUTDD');
  return { to, from, selected: [], excluded: [] };
}

function readMembers(statement: ControlStatement, request: CopyRequest | undefined): void {
  const operands = new Operands(statement, ['MEMBER=', 'M='], INVALID);
  if (!request) throw operands.wrong('a COPY statement must come first');
  const items = [...operands.list('MEMBER'), ...operands.list('M')];
  if (items.length === 0) throw operands.wrong(`${statement.operation} needs MEMBER=`);
  for (const [given = '', newName, option] of items.map(subparameters)) {
    const name = operands.memberName(given);
    if (statement.operation[0] === 'E') request.excluded.push(name);
    else {
      const replace = option === 'R';
      request.selected.push({ name, newName: operands.memberName(newName || name), replace });
    }
  }
  if (request.selected.length > 0 && request.excluded.length > 0) {
    throw operands.wrong('one COPY takes SELECT or EXCLUDE, not both');
  }
}

export function copyRequests(statements: ControlStatement[]): CopyRequest[] {
  const requests: CopyRequest[] = [];
  for (const statement of statements) {
    const { operation } = statement;
    if (!OPERATIONS.includes(operation)) throw unknownOperation(statement, OPERATIONS, UNKNOWN);
    if (operation[0] === 'C') requests.push(readCopy(statement));
    else readMembers(statement, requests.at(-1));
  }
  return requests.length > 0 ? requests : [WHOLE_LIBRARY];
}
