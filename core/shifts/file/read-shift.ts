import { isUtf8 } from 'node:buffer';
import { decodeHostText, utf16Order } from '../../media/host-text';
import { MAX_SHIFT_BYTES, MINUTE, SECOND } from '../../protocol';
import { readButtonName, readWithheld } from './buttons';
import { type Field, readDocument, type SourceLine } from './field';
import { LEAD_IN_US, type Shift, type Trigger } from './model';
import { MAX_POINTS, PartReader } from './parts';
import { Mistake, ShiftError } from './shift-error';
import { A_DURATION, durationUs, timeOfDayUs } from './times';

const A_TIME = 'a time of day such as 23:30';
const DEFAULT_HINT_COST = 2;
const DEFAULT_ALLOWANCE_US = 10 * MINUTE;
const DEFAULT_MINUTES = 10;

const NEEDED = ['title', 'briefing', 'starts', 'ends', 'objectives'] as const;
const ABOUT = ['summary', 'level', 'minutes'] as const;
const RULES = ['relief', 'withhold', 'routine', 'hint-cost', 'products'] as const;
const PARTS = ['setup', 'workload', 'events', 'draws', 'files'] as const;

const items = (field: Field | undefined): Field[] => field?.list() ?? [];
const names = (field: Field | undefined): SourceLine[] =>
  items(field).map((item) => ({ line: item.line, text: item.text() }));
const varies = ({ at, delay }: Trigger): boolean =>
  [at, delay].some((span) => span !== null && span[0] !== span[1]);

function readFields(document: Field): Omit<Shift, 'name' | 'file' | 'source'> {
  const fields = document.fields(NEEDED, [...ABOUT, ...RULES, ...PARTS]);
  const startsAtUs = fields.starts.as(A_TIME, (text) => timeOfDayUs(text, LEAD_IN_US));
  const endsAtUs = fields.ends.as(A_TIME, (text) => timeOfDayUs(text, startsAtUs + SECOND));
  const files = new Map(fields.files?.entries().map(([name, text]) => [name, text.verbatim()]));
  const parts = new PartReader(files, startsAtUs, endsAtUs);
  const setup = parts.steps(fields.setup);
  const workload = items(fields.workload).map((item) => parts.workload(item));
  const events = items(fields.events).map((item) => parts.event(item));
  const draws = items(fields.draws).map((item) => parts.draw(item));
  const objectives = items(fields.objectives).map((item) => parts.objective(item));
  if (objectives.length === 0) throw fields.objectives.mistake('is empty');
  parts.checkReferences();
  const products = fields.products?.fields([], ['within', 'points']);
  return {
    startsAtUs,
    endsAtUs,
    setup,
    workload,
    events,
    draws,
    objectives,
    title: fields.title.text(),
    summary: fields.summary?.text() ?? '',
    briefing: fields.briefing.text(),
    level: fields.level?.oneOf(['beginner', 'operator', 'senior'] as const) ?? 'operator',
    minutes: fields.minutes?.wholeNumber(24 * 60) ?? DEFAULT_MINUTES,
    random:
      workload.length + draws.length > 0 ||
      events.some(({ chance }) => chance < 1) ||
      [...events, ...objectives].some(varies),
    relief: fields.relief?.yesOrNo() ?? false,
    withhold: names(fields.withhold).map(readWithheld),
    routine: names(fields.routine).map(readButtonName),
    hintCost: fields['hint-cost']?.wholeNumber(100) ?? DEFAULT_HINT_COST,
    products: {
      allowanceUs: products?.within?.as(A_DURATION, durationUs) ?? DEFAULT_ALLOWANCE_US,
      points: products?.points?.wholeNumber(MAX_POINTS) ?? 0,
    },
  };
}

/** In Windows-1252 no word has so many accents in a row, but text in another code page does. */
const FOREIGN = /[^\0-\x7f\s]{4}/;

function decode(bytes: Uint8Array): string {
  const text = decodeHostText(bytes);
  const guessed = !isUtf8(bytes) && !utf16Order(bytes);
  const foreign = guessed ? text.split('\n').findIndex((line) => FOREIGN.test(line)) : -1;
  if (foreign < 0) return text;
  throw new Mistake(
    foreign + 1,
    'the code page of this text cannot be told: save the file as UTF-8',
  );
}

/** Throws a ShiftError that names the file and the line of the first mistake. */
export function readShift(file: string, content: string | Uint8Array): Shift {
  if (content.length > MAX_SHIFT_BYTES)
    throw new ShiftError(`${file}: a shift may have at most ${MAX_SHIFT_BYTES / 1024} KB`);
  const name = file.replace(/^.*[\\/]/, '').replace(/(?<=.)\.\w+$/, '');
  try {
    const source = typeof content === 'string' ? content : decode(content);
    return { name, file, source, ...readFields(readDocument(source)) };
  } catch (error) {
    throw error instanceof Mistake ? error.in(file) : error;
  }
}
