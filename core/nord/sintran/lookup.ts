/** From a name as it is typed to a file or a peripheral. */

import { NORD_PRINTER, NORD_TAPE_UNIT } from '../contract';
import { NordError } from '../error';
import { alreadyExists, type Disk, type DiskFile, fullName, type Target } from './disk';
import type { FileKey } from './file';
import { abbreviates, type FileName, matching, OWN_USER, parseFileName } from './names';

const PERIPHERALS = ['MAG-TAPE-1', 'LINE-PRINTER', 'TERMINAL'] as const;
export type Peripheral = (typeof PERIPHERALS)[number];
export const [TAPE, PRINTER, TERMINAL] = PERIPHERALS;

/**
 * These abbreviations always mean the peripherals, whatever files there are, so that the note's
 * recipes always work.
 */
const CUSTOMARY = new Map<string, Peripheral>([
  [NORD_TAPE_UNIT, TAPE],
  [NORD_PRINTER, PRINTER],
]);

/** The type that a name without one is given, or is first looked for under. */
export type UsualType = 'SYMB' | 'DATA';

const nameOf = (one: DiskFile | Peripheral): string => (typeof one === 'string' ? one : one.name);

function parseOwn(typed: string): FileName {
  const parsed = parseFileName(typed);
  if (!parsed.name) throw new NordError('MISSING PARAMETER', 'A file name is needed here.');
  if (parsed.user === null || abbreviates(parsed.user, OWN_USER)) return parsed;
  throw new NordError(
    'NO ACCESS TO THIS USER',
    `Your files are those of user ${OWN_USER}. Leave (${parsed.user}) off.`,
  );
}

function lookUp(
  disk: Disk,
  { name, type }: FileName,
  usual: UsualType | null,
): DiskFile | Peripheral {
  const customary = type === null && CUSTOMARY.get(name);
  if (customary) return customary;
  const files = ofType(disk.all(), type);
  const named = matching(name, [...files, ...(type === null ? PERIPHERALS : [])], nameOf);
  const oneName = new Set(named.map(nameOf)).size === 1;
  const preferred = named.find((one) => typeof one !== 'string' && one.type === (type ?? usual));
  if (named.length === 1 || (oneName && preferred)) return preferred ?? named[0]!;
  const shown = type === null ? name : `${name}:${type}`;
  if (named.length === 0) {
    throw new NordError(
      'NO SUCH FILE NAME',
      `There is no file ${shown}. LIST-FILES shows what there is; a new file is named in quotes, as "${shown}".`,
    );
  }
  const names = named.slice(0, 8).map((one) => (typeof one === 'string' ? one : fullName(one)));
  throw new NordError('AMBIGUOUS FILE NAME', `${shown} fits ${names.join(', ')}. Type more of it.`);
}

export function findInput(
  disk: Disk,
  typed: string,
  usual: UsualType | null,
): DiskFile | Peripheral {
  const parsed = parseOwn(typed);
  if (!parsed.quoted) return lookUp(disk, parsed, usual);
  throw new NordError(
    'ILLEGAL PARAMETER',
    `Quotes create a file. Leave them off to name ${parsed.name}, which must exist.`,
  );
}

export function unsuitable(peripheral: Peripheral): NordError {
  const tape = peripheral === TAPE ? ' (J-P)IBM-CHAR and (J-P)IBM-DATA read and write tapes.' : '';
  return new NordError('ILLEGAL ON THIS DEVICE', `${peripheral} cannot be used here.${tape}`);
}

/** With no usual type, a name that two types share is ambiguous. */
export function findFile(disk: Disk, typed: string, usual: UsualType | null): DiskFile {
  const found = findInput(disk, typed, usual);
  if (typeof found === 'string') throw unsuitable(found);
  return found;
}

/** A name for a file that is not there yet, in quotes or not. */
export function newFile(disk: Disk, typed: string, usualType: string, cure = ''): Target {
  const { name, type } = parseOwn(typed);
  if (CUSTOMARY.has(name) || PERIPHERALS.some((peripheral) => peripheral === name)) {
    throw new NordError('FILE ALREADY EXISTS', `${name} is a device. Name it without quotes.`);
  }
  if (!/^[A-Z0-9]/.test(name)) {
    throw new NordError('ILLEGAL PARAMETER', 'A new name starts with a letter or a digit.');
  }
  const target = { name, type: type ?? usualType, isNew: true };
  if (disk.find(target)) throw alreadyExists(target, cure);
  return target;
}

/** A file that holds something is written over only under its whole name. */
function checkInFull(file: DiskFile, { name, type }: FileName): void {
  if (file.bytes === 0 || (name === file.name && (type ?? file.type) === file.type)) return;
  const shown = type === null ? name : `${name}:${type}`;
  throw new NordError(
    'FILE NAME NOT IN FULL',
    `${shown} is short for ${fullName(file)}. Type that in full to write over it, or "${shown}" for a new file.`,
  );
}

/** Refuses to let a program write its output over its own input. */
export function checkApart(input: DiskFile, output: Target | Peripheral): void {
  if (typeof output === 'string' || fullName(output) !== fullName(input)) return;
  throw new NordError(
    'FILE ALREADY OPEN',
    `${fullName(input)} is the input, so it cannot be the output too. Give a new name in quotes.`,
  );
}

/** Quotes create a file, and their absence means that it exists. */
export function findOutput(disk: Disk, typed: string, usual: UsualType): Target | Peripheral {
  const parsed = parseOwn(typed);
  if (parsed.quoted)
    return newFile(disk, typed, usual, ', or leave the quotes off to write over it');
  const found = lookUp(disk, parsed, usual);
  if (typeof found === 'string') return found;
  checkInFull(found, parsed);
  return { name: found.name, type: found.type, isNew: false };
}

export function findTarget(disk: Disk, typed: string, usual: UsualType): Target {
  const found = findOutput(disk, typed, usual);
  if (typeof found === 'string') throw unsuitable(found);
  return found;
}

/** A file whose earlier contents are kept. An empty name means the latest. */
export function findOld(disk: Disk, typed: string): FileKey {
  const { name, type } = parseFileName(typed);
  const kept = disk.old.all();
  const typeFits = ofType(kept, type);
  const found = name ? matching(name, typeFits, (file) => file.name) : typeFits.slice(0, 1);
  if (found.length === 1) return found[0]!;
  if (found.length > 1) {
    const names = found.map(fullName).join(', ');
    throw new NordError('AMBIGUOUS FILE NAME', `${name} fits ${names}. Type more of it.`);
  }
  throw new NordError(
    'NO SUCH FILE NAME',
    kept.length > 0
      ? `Earlier contents are kept only of ${kept.map(fullName).join(', ')}.`
      : 'No file has been written over or deleted.',
  );
}

/** A type may be abbreviated, and no type at all fits every file. */
function ofType<File extends FileKey>(files: File[], abbreviation: string | null): File[] {
  return files.filter(({ type }) => type.startsWith(abbreviation ?? ''));
}
