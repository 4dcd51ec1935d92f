/** Users at the Dataway's terminals, who wander off, press the wrong keys and lose their lines. */

import { layOut } from '../../fortran/testing/lay-out';
import { formatCommand } from '../../installation';
import { MINUTE } from '../../protocol';
import type { Dice } from '../../testing/simulator/dice';
import { type Hazards, seldom } from '../../testing/simulator/hazards';
import type { World } from '../../testing/simulator/world';
import { LINE_SPEEDS, linesToRun, TERMINALS } from '../contract';

const KEYS = [
  '\r',
  '?',
  '\x03',
  '\x04',
  '\x1b',
  '\x7f',
  '\x18',
  '7\r',
  '$RUN\r',
  '$END\r',
  '$DA\r',
];

/** It asks for two numbers, and then prints one line in its listing. */
function interactiveDeck(job: string): string {
  const source = [
    'CALL DWSTRT',
    'DO 10 K = 1, 2',
    "CALL DWRITN ('A NUMBER, PLEASE $')",
    'IC = 73',
    '10 CALL SCAN (2, -1, IC, X, 1)',
    'CALL DWEND',
    'WRITE (6,20)',
    `20 FORMAT (' ${job} IS DONE')`,
    'STOP',
    'END',
  ];
  return [`//${job} JOB CLASS=I`, '// EXEC FORTGCLG', '//FORT.SYSIN DD *', layOut(...source)].join(
    '\n',
  );
}

function joinAJob(world: World, dice: Dice): void {
  const job = world.workload.nextName('USR');
  const deck = interactiveDeck(job);
  world.play(world.workload.addBatchJob({ job, deck, prints: [`${job} IS DONE`], mayFail: true }));
  const terminal = dice.pick(world.installation.query('dataway', {}).terminals);
  world.play(...linesToRun(terminal, job).map(formatCommand));
  world.waitUntil(() => false, dice.between(0, MINUTE / 2));
}

function useATerminal(world: World, dice: Dice): void {
  const { terminals } = world.installation.query('dataway', {});
  const busy = terminals.filter(({ phase }) => phase !== 'free');
  if (busy.length === 0) return joinAJob(world, dice);
  const { name, suggestions } = dice.pick(busy);
  const { modes } = world.installation.query('room', {}).devices.find((one) => one.name === name)!;
  const deeds = [
    [`${name}> 5`, `${name}> 6`],
    [`keys ${name} ${JSON.stringify(dice.pick(KEYS))}`],
    [`fail ${name} ${dice.pick(modes).name}`],
    [`SY1> $E ${name}`],
    [`SY1> $DM ${dice.pick(TERMINALS)},'GOOD NIGHT'`],
    [`baud ${name} ${dice.pick(LINE_SPEEDS)}`, `page ${name}`],
    ...suggestions.slice(0, 2).map(({ commands }) => commands.map(formatCommand)),
  ];
  world.play(...dice.pick(deeds));
}

/** A job may wait for as long as it likes for a user who is signed on. */
function sendUsersHome(world: World): boolean {
  const taken = world.installation.query('dataway', {}).terminals.filter(({ user }) => user);
  world.play(...taken.map(({ name }) => `SY1> $E ${name}`));
  return taken.length > 0;
}

export const DATAWAY_HAZARDS: Hazards = {
  choose: seldom([
    [1, joinAJob],
    [6, useATerminal],
  ]),
  watch: (world) => ({ windUp: () => sendUsersHome(world) }),
};
