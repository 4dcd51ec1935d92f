/** Jobs that post a product, each with what must come of it. */

import { layOut } from '../../fortran/testing/lay-out';
import { MODEL_195S } from '../../protocol';
import { BACKUP_TAPES, PACKS } from '../../testing/simulator/batch-jobs';
import { type Dice, upTo } from '../../testing/simulator/dice';

export const NEWS_BIN = 'NEWS';

export interface Product {
  /** No two products have the same job. */
  job: string;
  dataSet: string;
  /** The data set's text. Null for a chart, which carries its own check sum. */
  text: string | null;
  /** Its screens, bulletins or chart titles, as they must show upstairs. Each names its job. */
  pieces: string[];
  /** What it puts in the bin that products share, where only the newest may stay. */
  news: string | null;
  /** Its user code must take it. */
  sound: boolean;
  catalogued: boolean;
  /** The step that makes it also posts it, so a rerun makes it anew. */
  postedEarly: boolean;
  /** Another job has the same data set, and begins by deleting it. */
  contested: boolean;
}

interface Plan {
  job: string;
  /** Two characters that no other product has. */
  tag: string;
  dataSet: string;
  where: string;
  tape: string;
}

type Made = Pick<Product, 'text' | 'pieces'> & Partial<Product> & { steps: string[] };

const asText = (cards: string[]): string => cards.map((card) => card.padEnd(80)).join('');

const screenCard = (bin: string, text: string): string =>
  `${bin.padEnd(4)} ${String(text.length + 6).padStart(4, '0')}${text}*`;
const bulletinCard = (text: string): string =>
  `${"'102001".padEnd(40)}FPUS41 KWBC 131200<<@${text}%`;

/** The bins' names have three characters and four by turns. */
function screens({ job, tag }: Plan, count: number): { pieces: string[]; cards: string[] } {
  const pieces = upTo(count).map((index) => `${job} SCREEN ${index}`);
  const binOf = (index: number): string =>
    tag + index.toString(36).toUpperCase() + (index % 2 ? '' : 'X');
  return { pieces, cards: pieces.map((piece, index) => screenCard(binOf(index), piece)) };
}

function bulletins({ job }: Plan, count: number): { pieces: string[]; cards: string[] } {
  const pieces = upTo(count).map((index) => `${job} PART ${index}`);
  return { pieces, cards: pieces.map(bulletinCard) };
}

/** Cards of which a user code can take a part at most. */
const SPOILT_CARDS = {
  KCRT: ['NOT A SCREEN', 'BAD  0099WRONG COUNT*', screenCard('BAD', 'CUT * SHORT')],
  TRAN: ['NOT A BULLETIN', bulletinCard('RAIN 30% TONIGHT'), bulletinCard('WIND > 30')],
};

/** Office Note 130's three steps. One in five has a spoilt card after its first, or no user code. */
function copiedProduct(dice: Dice, plan: Plan, mayCatalogue: boolean): Made {
  const kind = dice.pick(['KCRT', 'TRAN'] as const);
  const { pieces, cards } = (kind === 'KCRT' ? screens : bulletins)(plan, dice.scale(1, 12));
  const news = kind === 'KCRT' && dice.chance(0.7) ? `${plan.job} NEWS` : null;
  if (news) cards.push(screenCard(NEWS_BIN, news));
  const sound = dice.chance(4 / 5);
  const keyword = !sound && dice.chance(0.25) ? 'NOBODY' : kind;
  if (!sound && keyword === kind)
    cards.splice(dice.between(1, cards.length), 0, dice.pick(SPOILT_CARDS[kind]));
  const dcb = `RECFM=FB,LRECL=80,BLKSIZE=${dice.pick([80, 80, 240, 1280])}`;
  const catalogued = mayCatalogue && dice.chance(0.15);
  const steps = [
    '//MAKE EXEC PGM=IEBGENER',
    '//SYSPRINT DD DUMMY',
    '//SYSIN DD DUMMY',
    `//SYSUT2 DD ${plan.where},`,
    `// DISP=(NEW,${catalogued ? 'CATLG' : 'PASS'}),SPACE=(TRK,(1,1)),`,
    `// DCB=(${dcb})`,
    '//SYSUT1 DD *',
    ...cards,
    '/*',
    `//SEND EXEC WWUPSTRS,K='${keyword}',V='${plan.tape}',S=A,UNIT=NMCTP7,`,
    `// D='${plan.dataSet}',LOADSET=B`,
  ];
  return { steps, pieces, text: asText(cards), news, sound, catalogued };
}

/** A program that calls W3AG02 and then goes on for a while, so that it can be interrupted. */
function computedProduct(dice: Dice, plan: Plan): Made {
  const chart = dice.chance(0.5);
  const { pieces, cards } = chart ? { pieces: [`${plan.job} CHART`], cards: [] } : screens(plan, 3);
  const making = chart
    ? [
        `CALL FXOPEN (10, 80, 200, 100, '${pieces[0]}')`,
        'CALL FXLINE (0., 0., 199., 99.)',
        'CALL FXCLOS',
      ]
    : cards.flatMap((card, index) => [
        `WRITE (10,${index + 1})`,
        `${index + 1} FORMAT ('${card}')`,
      ]);
  const source = [
    ...making,
    'REWIND 10',
    `CALL W3AG02 ('POST    ', 0, '${chart ? 'FAX ' : 'KCRT'}    ', '${plan.tape.padEnd(6)}',`,
    `+'NMCTP7  ', 'A', KRET)`,
    'PAUSE',
    'STOP',
    'END',
  ];
  const steps = [
    '//MAKE EXEC FORTGCLG',
    '//FORT.SYSIN DD *',
    layOut(...source),
    '/*',
    `//GO.FT10F001 DD ${plan.where},`,
    `// DISP=(NEW,KEEP),SPACE=(TRK,(1,1))${chart ? '' : ',DCB=(RECFM=F,BLKSIZE=80)'}`,
    `//GO.POST DD ${plan.where},DISP=SHR`,
    '//GO.QUEUE DD UNIT=3330,VOL=SER=NWS200,DISP=SHR',
    ...['BACKUP', 'IJPDA01', 'IJPWTR'].map((ddname) => `//GO.${ddname} DD DUMMY`),
  ];
  return { steps, pieces, text: chart ? null : asText(cards), postedEarly: true };
}

/** The next product after `earlier`. As tomorrow's job does, it may take the data set of one that has ended. */
export function newProduct(
  dice: Dice,
  earlier: Product[],
  unended: string[],
): { product: Product; deck: string } {
  const tag = (earlier.length + 360).toString(36).toUpperCase();
  // Without digits in third and eighth place it is no production job, and sends by tape.
  const tape = dice.chance(0.1) ? '' : dice.pick(BACKUP_TAPES);
  const job = `WW1${tag}XX${tape && dice.chance(0.1) ? 'T' : '1'}`;
  const rivals = earlier.filter(
    ({ job, catalogued, contested }) => !catalogued && !contested && !unended.includes(job),
  );
  const rival = rivals.length > 0 && dice.chance(0.1) ? dice.pick(rivals) : undefined;
  if (rival) rival.contested = true;
  const dataSet = rival?.dataSet ?? `NMC.${dice.pick(PACKS)}.${tag}`;
  const where = `DSN=${dataSet},UNIT=3330,VOL=SER=${dataSet.split('.')[1]}`;
  const plan = { job, tag, dataSet, where, tape };
  const { steps, ...made } = dice.chance(0.1)
    ? computedProduct(dice, plan)
    : copiedProduct(dice, plan, !rival);
  const deck = [
    `//${job} JOB`,
    ...(dice.chance(0.5) ? [`/*JOBPARM SYSAFF=${dice.pick(MODEL_195S)}`] : []),
    '//CLEAR EXEC PGM=IEFBR14',
    `//OLD DD ${where},DISP=(SHR,DELETE)`,
    ...steps,
  ];
  const usual = {
    sound: true,
    catalogued: false,
    postedEarly: false,
    news: null,
    contested: Boolean(rival),
  };
  return { product: { job, dataSet, ...usual, ...made }, deck: deck.join('\n') };
}
