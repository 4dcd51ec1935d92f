/** Interprets one DD statement, its overrides already merged in. */

import {
  DCB_READERS,
  readAverageRecord,
  readDataSetName,
  readDisp,
  readLabel,
  readSpace,
  type DataSetName,
} from './dd-fields';
import type { DataSetDd, DcbParameters, Dd } from './model';
import {
  parameterOf,
  readChoice,
  readClass,
  readKeyword,
  readList,
  readName,
  wrong,
  type Parameter,
} from './parameters';
import type { PlannedDd } from './plan';
import type { References } from './references';
import type { Report } from './report';
import { subparameters, unquote } from './syntax';

export interface DdContext {
  readonly report: Report;
  readonly references: References;
  readonly messageClass: string;
  /** For a data set that the deck does not name. */
  readonly generatedName: string;
}

export function interpretDd(planned: PlannedDd, context: DdContext): Dd {
  const { report, references } = context;
  const read = <T>(keyword: string, reader: (parameter: Parameter) => T) =>
    readKeyword(planned.keywords, keyword, report, reader);

  const dcb: DcbParameters = {};
  for (const keyword of ['LIKE', 'REFDD', 'DCB']) {
    Object.assign(
      dcb,
      read(keyword, (source) => copyDcb(source, references)),
    );
  }
  for (const [keyword, reader] of Object.entries(DCB_READERS)) {
    Object.assign(dcb, read(keyword, reader));
  }
  const common = { line: planned.place.card.line, dcb };

  read('DLM', checkDelimiter);
  if (planned.form === 'in-stream') return { ...common, kind: 'in-stream', cards: planned.data };
  if (planned.form === 'DUMMY' || read('DDNAME', readName)) return { ...common, kind: 'dummy' };

  const name = read('DSN', (dsn) => readDsn(dsn, references));
  if (name === 'dummy') return { ...common, kind: 'dummy' };
  const outputClass = read('SYSOUT', (sysout) => {
    if (planned.keywords.get('DISP')?.value) {
      throw wrong(sysout, 'exclusive', 'SYSOUT and DISP cannot go together');
    }
    return readSysout(sysout, context);
  });
  if (outputClass) return { ...common, kind: 'sysout', outputClass };

  const scale = read('AVGREC', readAverageRecord) ?? 1;
  return {
    ...common,
    kind: 'data-set',
    ...(name ?? { name: context.generatedName, temporary: true, member: null }),
    named: name !== undefined,
    ...(read('DISP', readDisp) ?? { status: 'NEW', normal: null, abnormal: null }),
    ...(read('UNIT', (unit) => readUnit(unit, references)) ?? NO_UNIT),
    volume: read('VOL', (volume) => readVolume(volume, references)) ?? null,
    space: read('SPACE', (space) => readSpace(space, scale)) ?? null,
    label: read('LABEL', readLabel) ?? { file: 1, type: 'SL', use: null },
  };
}

function checkDelimiter(parameter: Parameter): void {
  if (unquote(parameter.value).replaceAll('&&', '&').length === 2) return;
  throw wrong(parameter, 'format', 'a delimiter is two characters');
}

function copyDcb(parameter: Parameter, references: References): DcbParameters {
  if (parameter.value[0] !== '*') return { like: readDataSetName(parameter).name };
  return references.dd(parameter, parameter.value)?.dd.dcb ?? {};
}

function readDsn(parameter: Parameter, references: References): DataSetName | 'dummy' {
  if (parameter.value === 'NULLFILE') return 'dummy';
  if (parameter.value[0] !== '*') return readDataSetName(parameter);
  const dd = references.dd(parameter, parameter.value)?.dd;
  if (!dd || dd.kind === 'dummy') return 'dummy';
  if (dd.kind !== 'data-set') throw notOnVolume(parameter);
  return { name: dd.name, temporary: dd.temporary, member: dd.member };
}

function notOnVolume(parameter: Parameter): Error {
  return wrong(
    parameter,
    'reference',
    'that DD statement is for cards or printing, not for a disk or tape',
  );
}

function readSysout(parameter: Parameter, { report, messageClass }: DdContext): string {
  const [classText = '', writer] = readList(parameter, 3);
  if (writer === 'INTRDR') {
    throw wrong(parameter, 'unsupported', 'a job cannot submit another; put both in the deck');
  }
  const outputClass = unquote(classText);
  if (outputClass !== '*' && outputClass !== '') return readClass(parameter, outputClass);
  const plain = `SYSOUT=* belongs to later systems. It is taken as SYSOUT=${messageClass}, the job's message class.`;
  report.note(parameter.place, 'assumed', plain);
  return messageClass;
}

type Unit = Pick<DataSetDd, 'unit' | 'unitAffinity'>;
const NO_UNIT: Unit = { unit: null, unitAffinity: null };

function readUnit(parameter: Parameter, references: References): Unit {
  const items = subparameters(parameter.value).filter((item) => !item.startsWith('SEP='));
  const [unit, count, defer] = readList(parameter, 3, `(${items.join(',')})`);
  if (unit?.startsWith('AFF=')) {
    const unitAffinity = readName(parameter, unit.slice('AFF='.length));
    const other = references.dd(parameter, `*.${unitAffinity}`)?.dd;
    return other?.kind === 'data-set' ? { ...NO_UNIT, unit: other.unit, unitAffinity } : NO_UNIT;
  }
  if (unit && !/^[A-Z0-9@#$/-]{1,8}$/.test(unit)) {
    throw wrong(parameter, 'format', 'a unit is a name such as SYSDA, 3330 or TAPE');
  }
  if (count && !/^(\d+|P)$/.test(count)) {
    throw wrong(
      parameter,
      'numeric',
      'the second item is the number of units, as in (TAPE,,DEFER)',
    );
  }
  // Every mount is deferred: a reel is asked for at OPEN.
  if (defer) readChoice(parameter, defer, ['DEFER', 'nothing']);
  return { unit: unit || null, unitAffinity: null };
}

/** `VOL=(PRIVATE,RETAIN,sequence,count,SER=...)`, or `REF=` in the place of `SER=`. */
function readVolume(parameter: Parameter, references: References): DataSetDd['volume'] {
  const items = subparameters(parameter.value).map((item) => parameterOf(item, parameter.place));
  const keyed = items.filter(({ keyword }) => keyword !== '');
  const stray = items.find(({ keyword, value }) =>
    keyword ? !/^(SER|REF)$/.test(keyword) : !/^(PRIVATE|RETAIN|\d{0,3})$/.test(value),
  );
  if (stray) throw wrong(parameter, 'positional', 'write VOL=SER=serial or VOL=REF=name');
  if (keyed.length > 1) throw wrong(parameter, 'exclusive', 'give SER or REF once');
  const [{ keyword, value } = { keyword: '', value: '' }] = keyed;
  if (value === '') return null;

  if (keyword === 'SER') {
    const serials = subparameters(value).map((serial) => readSerial(parameter, serial));
    // The third item says which volume of the list to begin with.
    const sequence = items[2]?.keyword === '' ? Number(items[2].value) || 1 : 1;
    if (sequence > serials.length)
      throw wrong(parameter, 'tooLarge', `there is no volume ${sequence}`);
    const given = serials.slice(sequence - 1).filter((serial) => serial !== '');
    return given.length > 0 ? { serials: given } : null;
  }
  if (value[0] !== '*') return { sameAsDataSet: readDataSetName(parameter, value).name };
  const found = references.dd(parameter, value);
  if (!found || found.dd.kind === 'dummy') return null;
  if (found.dd.kind !== 'data-set') throw notOnVolume(parameter);
  if (found.reference) return { sameAsDd: found.reference };
  return found.dd.volume ?? { sameAsDataSet: found.dd.name };
}

function readSerial(parameter: Parameter, text: string): string {
  const serial = unquote(text).trimEnd();
  if (serial.length > 6)
    throw wrong(parameter, 'tooLong', 'a volume serial has at most 6 characters');
  if (text[0] !== "'" && !/^[A-Z0-9@#$-]*$/.test(serial)) {
    throw wrong(parameter, 'characters', 'a volume serial is made of letters and digits');
  }
  return serial;
}
