/** The DD statement's parameters that stand alone: DSN, DISP, SPACE, LABEL and the DCB's. */

import { MAX_BLOCK_BYTES, MAX_DSNAME_LENGTH, MAX_SPACE_QUANTITY, MAX_TAPE_FILE } from './limits';
import type { DataSetDd, DcbParameters, Space } from './model';
import { readChoice, readList, readName, readNumber, wrong, type Parameter } from './parameters';
import { subparameters, unquote } from './syntax';

export type DataSetName = Pick<DataSetDd, 'name' | 'temporary' | 'member'>;

export function readDataSetName(parameter: Parameter, text = parameter.value): DataSetName {
  const quoted = text[0] === "'";
  const written = unquote(text).trimEnd();
  const [, name = written, member] = /^([^(]*?) *\((.*)\)$/.exec(written) ?? [];
  if (member !== undefined && /^[+-]?\d+$/.test(member)) {
    throw wrong(parameter, 'unsupported', 'there are no generation data groups; give a full name');
  }
  const temporary = /^&&?([^.]*)$/.exec(name)?.[1];
  // The ampersand in DSN=&TEMP is allowed, so a message about the name must not point at it.
  const blamed =
    temporary === undefined ? parameter : { ...parameter, value: text.replace(/^&+/, '&&') };
  const memberName = member === undefined ? null : readName(blamed, member.trim());
  if (temporary !== undefined) {
    return { name: `&&${readName(blamed, temporary)}`, temporary: true, member: memberName };
  }
  if (name.length > MAX_DSNAME_LENGTH) {
    throw wrong(parameter, 'tooLong', `a data set's name may have ${MAX_DSNAME_LENGTH} characters`);
  }
  if (name.startsWith('&&')) throw wrong(parameter, 'format', 'a temporary name has no periods');
  if (!quoted || name === '') {
    for (const part of name.split('.')) readName(parameter, part.replace(/(?<=.)-/g, '#'));
  }
  return { name, temporary: false, member: memberName };
}

const STATUSES = ['NEW', 'OLD', 'SHR', 'MOD'] as const;
const FINAL_DISPOSITIONS = ['KEEP', 'DELETE', 'CATLG', 'UNCATLG'] as const;

export function readDisp(parameter: Parameter): Pick<DataSetDd, 'status' | 'normal' | 'abnormal'> {
  const [status, normal, abnormal] = readList(parameter, 3);
  return {
    status: readChoice(parameter, status === 'SHARE' ? 'SHR' : status || 'NEW', STATUSES),
    normal: normal ? readChoice(parameter, normal, [...FINAL_DISPOSITIONS, 'PASS']) : null,
    abnormal: abnormal ? readChoice(parameter, abnormal, FINAL_DISPOSITIONS) : null,
  };
}

const MAX_AVERAGE_BLOCK_BYTES = 65_535;

/** `scale` is AVGREC's multiplier. ABSTR's track address is ignored. */
export function readSpace(parameter: Parameter, scale: number): Space {
  const [unitText = '', quantities, ...options] = readList(parameter, 5);
  const unit = /^\d/.test(unitText)
    ? Math.max(1, readNumber(parameter, unitText, MAX_AVERAGE_BLOCK_BYTES))
    : readChoice(parameter, unitText, ['TRK', 'CYL', 'ABSTR', 'a block length']);
  for (const option of options) {
    if (option) readChoice(parameter, option, ['RLSE', 'CONTIG', 'MXIG', 'ALX', 'ROUND']);
  }
  if (!quantities)
    throw wrong(parameter, 'missing', 'a quantity is needed, as in SPACE=(TRK,(5,5))');
  const [primary = 0, secondary = 0, directoryBlocks = 0] = readList(parameter, 3, quantities).map(
    (quantity) => readNumber(parameter, quantity || '0', MAX_SPACE_QUANTITY),
  );
  const factor = typeof unit === 'number' ? scale : 1;
  return {
    unit: typeof unit === 'number' || unit === 'CYL' ? unit : 'TRK',
    primary: primary * factor,
    secondary: unit === 'ABSTR' ? 0 : secondary * factor,
    directoryBlocks,
    release: options.includes('RLSE'),
  };
}

export function readAverageRecord(parameter: Parameter): number {
  return { U: 1, K: 1024, M: 1024 ** 2 }[readChoice(parameter, parameter.value, ['U', 'K', 'M'])];
}

export function readLabel(parameter: Parameter): DataSetDd['label'] {
  const items = subparameters(parameter.value).filter((item) => !/^(EXPDT|RETPD)=/.test(item));
  const [file, typeText, password, use] = readList(parameter, 4, `(${items.join(',')})`);
  if (typeText && /^(AL|AUL|NSL|LTM)$/.test(typeText)) {
    throw wrong(parameter, 'unsupported', `${typeText} is not supported; BLP reads past any label`);
  }
  if (password) readChoice(parameter, password, ['PASSWORD', 'NOPWREAD']);
  const type = readChoice(parameter, typeText || 'SL', ['SL', 'SUL', 'NL', 'BLP']);
  return {
    file: Math.max(1, readNumber(parameter, file || '1', MAX_TAPE_FILE)),
    type: type === 'SUL' ? 'SL' : type,
    use: use ? readChoice(parameter, use, ['IN', 'OUT']) : null,
  };
}

/** A length of 0 leaves the choice to the system. */
function readLength(parameter: Parameter): number {
  return readNumber(parameter, parameter.value, MAX_BLOCK_BYTES);
}

/** What each keyword adds to the DCB. */
export const DCB_READERS: Record<string, (parameter: Parameter) => DcbParameters> = {
  RECFM(parameter) {
    // T, track overflow, changes nothing that a program sees.
    const recfm = parameter.value.replace('T', '').replace('SB', 'BS');
    if (/^([FV]B?S?|U)[AM]?$/.test(recfm)) return { recfm };
    throw wrong(parameter, 'positional', 'write F, V or U, then B or S if wanted, then A or M');
  },
  LRECL(parameter) {
    const lrecl = parameter.value === 'X' ? MAX_BLOCK_BYTES : readLength(parameter);
    return lrecl ? { lrecl } : {};
  },
  BLKSIZE(parameter) {
    const blksize = readLength(parameter);
    return blksize ? { blksize } : {};
  },
  DSNTYPE: ({ value }) => (/^\(?(PDS|LIBRARY)\b/.test(value) ? { dsorg: 'PO' } : {}),
  DSORG(parameter) {
    const dsorg = parameter.value.replace(/(?<=..)U$/, '');
    if (dsorg === 'IS') throw wrong(parameter, 'unsupported', 'there is no ISAM');
    return { dsorg: readChoice(parameter, dsorg, ['PS', 'PO', 'DA']) };
  },
  DEN: (parameter) => ({ den: readNumber(parameter, parameter.value, 4) as 0 | 1 | 2 | 3 | 4 }),
  EROPT: (parameter) => ({ eropt: readChoice(parameter, parameter.value, ['ACC', 'SKP', 'ABE']) }),
  TRTCH(parameter) {
    // TRTCH=COMP and NOCOMP are for cartridges, and mean nothing for a reel.
    if (/^(NO)?COMP$/.test(parameter.value)) return {};
    return {
      trtch: readChoice(parameter, parameter.value.replace('TE', 'ET'), ['C', 'E', 'T', 'ET']),
    };
  },
};
