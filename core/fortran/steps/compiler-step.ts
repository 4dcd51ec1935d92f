import type { Program, Step } from '../../os/program';
import type { Task } from '../../sim/task';
import { compileInSlices, fromBcd } from '..';
import { CARD_DCB } from '../io/data-sets';
import { objectDeck, padCard } from './module-format';
import { parmOptions, Printer } from './printer';
import { readRecords } from './read-cards';
import { sourceListing } from './source-listing';

/** The three compilers take one language and make one object deck. They differ in their pace. */
export interface CompilerModel {
  readonly title: string;
  /** The time to compile one card on a 360/195. */
  readonly usPerCard: number;
}

export const FORTRAN_G: CompilerModel = { title: 'FORTRAN IV G LEVEL  21', usPerCard: 800 };
export const FORTRAN_H: CompilerModel = { title: 'OS/360  FORTRAN H', usPerCard: 2000 };
export const FORTRAN_H_EXTENDED: CompilerModel = {
  title: 'OS/360  FORTRAN H EXTENDED',
  usPerCard: 2000,
};

const START_US = 50_000;
const GAVE_UP = 16;
const LINES_PER_PAGE = { usual: 55, least: 10 };

function optionsOf(parm: string) {
  const given = parmOptions(parm);
  const has = (...names: string[]) => names.some((name) => given.has(name));
  const name = given.get('NAME') ?? '';
  const lines = Number(given.get('LINECNT') ?? given.get('LINECOUNT') ?? given.get('LC'));
  const switches = {
    source: !has('NOSOURCE', 'NOS'),
    map: has('MAP'),
    load: !has('NOLOAD', 'NOOBJECT', 'NOOBJ'),
    deck: has('DECK'),
  };
  const mainName = /^[A-Z$][A-Z0-9$]{0,5}$/.test(name) ? name : 'MAIN';
  const linesPerPage = lines >= LINES_PER_PAGE.least ? lines : LINES_PER_PAGE.usual;
  const bcd = has('BCD');
  const words = Object.entries(switches).map(([word, on]) => (on ? word : `no${word}`));
  const inEffect = [
    ...(bcd ? ['bcd'] : []),
    ...words,
    `name=${mainName}`,
    `linecnt=${linesPerPage}`,
  ]
    .join()
    .toUpperCase();
  return { ...switches, bcd, mainName, linesPerPage, inEffect };
}

function* run(step: Step, { title, usPerCard }: CompilerModel): Task<number> {
  const options = optionsOf(step.parm);
  const printer = yield* Printer.open(step, 'SYSPRINT');
  yield* step.compute(START_US);

  const cards = step.dd('SYSIN') ? (yield* readRecords(step, 'SYSIN')).map(padCard) : [];
  if (cards.length === 0) {
    yield* printer.print([
      `1${title}`,
      '0IEY035I UNABLE TO OPEN SYSIN, OR IT IS EMPTY',
      '         The program goes after a card that reads //FORT.SYSIN DD *',
    ]);
    return GAVE_UP;
  }

  const source = options.bcd ? yield* fromBcd(cards) : cards;
  const compilation = yield* compileInSlices(source, { mainName: options.mainName });
  yield* step.compute(cards.length * usPerCard);
  yield* printer.print(sourceListing(compilation, { ...options, title, nowUs: step.nowUs }));

  const sound = compilation.units.filter((unit) => !unit.hasErrors);
  for (const [ddname, wanted] of [
    ['SYSLIN', options.load],
    ['SYSPUNCH', options.deck],
  ] as const) {
    if (!wanted) continue;
    if (!step.dd(ddname)) {
      yield* printer.print([`0IEY035I UNABLE TO OPEN ${ddname}, SO NO OBJECT DECK GOES THERE`]);
      continue;
    }
    const file = yield* step.openOutput(ddname, { defaults: CARD_DCB });
    for (const unit of sound) {
      for (const card of objectDeck({ ...unit, isMain: unit.kind === 'main' }))
        yield* file.write(card);
    }
    yield* file.close();
  }
  return compilation.conditionCode;
}

export function compilerProgram(model: CompilerModel): Program {
  return {
    run: (step) => run(step, model),
    *check(ddname, cards, parm = '') {
      if (ddname !== 'SYSIN') return [];
      const source = optionsOf(parm).bcd ? yield* fromBcd(cards) : cards;
      const { diagnostics } = yield* compileInSlices(source);
      return diagnostics.map(({ line, column, severity, message }) => ({
        line,
        column,
        severity,
        message,
      }));
    },
  };
}
