// Ten times the jobs, members or data sets should cost ten times the processor time, and no more.
// `node scripts/bench/growth.mjs WORD` runs only the cases with that word in their titles.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { nightshift, reportRatio, run, scratchFolder } from './support/measure.mjs';

const ROUNDS = 3;
const JOBS_A_DECK = 1000;
const DATA_SETS_A_JOB = 100;

const folder = scratchFolder();
const usedFile = join(folder, 'used');
const probe = join(folder, 'probe.mjs');
writeFileSync(
  probe,
  `import { writeFileSync } from 'node:fs';
   process.on('exit', () => writeFileSync(${JSON.stringify(usedFile)}, JSON.stringify(process.cpuUsage())));`,
);

/** @type {<T>(count: number, make: (index: number) => T) => T[]} */
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

let decks = 0;

/**
 * The script lines that put these jobs in the reader.
 * @param {string[]} jobs
 */
function submit(jobs) {
  return times(Math.ceil(jobs.length / JOBS_A_DECK), (deck) => {
    const file = `${decks++}.jcl`;
    const cards = jobs.slice(deck * JOBS_A_DECK, (deck + 1) * JOBS_A_DECK);
    writeFileSync(join(folder, file), cards.join(''));
    return `submit ${file}`;
  });
}

/** @type {(name: string, more?: string) => string} */
const job = (name, more = '') => `//${name} JOB ${more}\n// EXEC PGM=IEFBR14\n`;

/** @param {string} name */
const newLibrary = (name) => `DSN=${name},DISP=(NEW,CATLG),SPACE=(CYL,(20,20,2000)),
// DCB=(RECFM=FB,LRECL=80,BLKSIZE=800)`;

/** @param {number} members */
const libraryJob = (members) => `//LIBRARY JOB
//ADD EXEC PGM=IEBUPDTE,PARM=NEW
//SYSPRINT DD DUMMY
//SYSUT2 DD ${newLibrary('FIRST')}
//SYSIN DD *
${times(members, (index) => `./ ADD NAME=M${index}\nCARD\n`).join('')}/*
//COPY EXEC PGM=IEBCOPY
//SYSPRINT DD DUMMY
//SYSUT1 DD DSN=FIRST,DISP=SHR
//SYSUT2 DD ${newLibrary('SECOND')}
//SYSIN DD DUMMY
`;

/** @param {number} number */
function allocatingJob(number) {
  const cards = times(
    DATA_SETS_A_JOB,
    (index) => `//D${index} DD DSN=J${number}.D${index},DISP=(NEW,CATLG),SPACE=(TRK,(0,1))\n`,
  );
  return job(`J${number}`) + cards.join('');
}

/**
 * Each case gives its script for a size, and how many jobs must end well in it.
 * @type {{ title: string, small: number, script(size: number): string[], ends(size: number): number }[]}
 */
const CASES = [
  {
    title: 'jobs through the reader',
    small: 500,
    script: (size) => submit(times(size, (index) => job(`J${index}`))),
    ends: (size) => size,
  },
  {
    title: 'jobs of one name, released together',
    small: 500,
    script: (size) => [
      ...submit(times(size, () => job('SAME', 'TYPRUN=HOLD'))),
      'wait 1h',
      'SY1> $A A',
    ],
    ends: (size) => size,
  },
  {
    title: 'jobs in the queue at a warm start, half for a system that is down',
    small: 500,
    script: (size) => [
      'fail M91',
      ...submit(times(size, (index) => job(`J${index}`, index % 2 ? '' : 'CLASS=D'))),
      'powercut',
    ],
    ends: (size) => size / 2,
  },
  {
    title: 'members added to a library and copied',
    small: 1000,
    script: (size) => submit([libraryJob(size)]),
    ends: () => 1,
  },
  {
    title: 'data sets made on one pack',
    small: 1000,
    script: (size) => submit(times(size / DATA_SETS_A_JOB, allocatingJob)),
    ends: (size) => size / DATA_SETS_A_JOB,
  },
];

let runs = 0;

/**
 * The processor time that a script takes on a new installation on disk, in milliseconds.
 * @param {string[]} lines
 * @param {number} ends
 */
function usedMs(lines, ends) {
  const [script, data] = [join(folder, 'case.ops'), join(folder, `data-${runs++}`)];
  writeFileSync(script, [...lines, 'wait idle'].join('\n'));
  const [node, ...args] = nightshift('script', script, '--data', data);
  run([node, '--import', pathToFileURL(probe).href, ...args]);
  const { user, system } = JSON.parse(readFileSync(usedFile, 'utf8'));
  /** @type {{ jobs: { conditionCode: number | null }[] }} */
  const { jobs } = JSON.parse(run(nightshift('status', '--data', data, '--json')).toString());
  const ended = jobs.filter(({ conditionCode }) => conditionCode === 0).length;
  if (ended !== ends) throw new Error(`${ended} jobs ended well, and ${ends} should have`);
  return (user + system) / 1000;
}

/** @type {(lines: string[], ends: number) => number} */
const leastMs = (lines, ends) => Math.min(...times(ROUNDS, () => usedMs(lines, ends)));

// The time to start and to run one job is taken off, or it would flatter every ratio.
const startMs = leastMs(submit([job('ONE')]), 1);
for (const { title, small, script, ends } of CASES) {
  if (!title.includes(process.argv[2] ?? '')) continue;
  /** @param {number} size */
  const cost = (size) => leastMs(script(size), ends(size)) - startMs;
  reportRatio(`${title}, ${10 * small} against ${small}`, {
    ours: cost(10 * small),
    theirs: cost(small),
    unit: 'ms',
    atMost: 11,
  });
}
