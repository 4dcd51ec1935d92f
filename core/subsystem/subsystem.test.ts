/** A tiny subsystem, to show that one declaration is all that the rest of the installation needs. */

import { expect, test } from 'vitest';
import { z } from 'zod';
import { SUBSYSTEMS } from '../installation/subsystems';
import { DOWNSTAIRS, type NoFields, type Query, ROOM, SECOND } from '../protocol';
import { done } from '../sim/task';
import { Setting } from '../store/setting';
import { Centre } from '../testing/centre';
import { type CommandTable, fields } from './commands';
import { query } from './queries';
import { type Fittings, joined, type Surroundings } from './subsystem';

declare module '../protocol/commands' {
  interface Commands {
    fill: { cups: number };
  }
}
declare module '../protocol/queries' {
  interface Queries {
    cups: Query<NoFields, number>;
  }
}
declare module '../protocol/remedies' {
  interface RemedyKinds {
    'fill-urn': RemedyKind;
  }
}
declare module '../protocol/topics' {
  interface Topics {
    urn: true;
  }
}

const commands: CommandTable<{ urn: Setting<number> }, 'fill'> = {
  fill: {
    schema: fields('fill', { cups: z.number().int().max(12) }),
    verb: {
      usage: 'fill CUPS',
      summary: 'Fill the tea urn',
      forms: [[/^(\d)$/, (cups) => ({ type: 'fill', cups: Number(cups) })]],
    },
    line: ({ cups }) => `fill ${cups}`,
    run({ urn }, { cups }) {
      urn.value = cups;
      return { ok: true, message: `The urn holds ${cups} cups.` };
    },
  },
};

const remedies = { 'fill-urn': { does: 'Fills the urn.' } };

function open({ os }: Surroundings) {
  const urn = new Setting(os.store, 'urn', 0);
  const refill = [{ type: 'fill', cups: 6 } as const];
  const fittings: Fittings = {
    programs: { POUR: { run: () => done(--urn.value) } },
    consoleCommands: [
      {
        at: DOWNSTAIRS,
        pattern: /^D URN$/,
        run: (_, system) => os.log.accept(system, `${urn.value} CUPS`, ''),
      },
    ],
    devices: () => [
      { name: 'URN', kind: 'printer', title: 'The urn', modes: [{ name: 'cold', summary: '' }] },
    ],
    needs: () => {
      const offered = [{ id: 'fill-urn' as const, label: 'Fill it', commands: refill }];
      const need = { id: 'urn', console: ROOM, title: 'The urn is empty', detail: '' };
      return urn.value ? [] : [{ ...need, remedies: offered, level: 'advice' }];
    },
    chores: () => (urn.value ? [] : [{ id: 'urn', durationUs: SECOND, commands: refill }]),
    displays: { urn: { operand: '[NOW]', of: () => [`${urn.value} cups`] } },
    topics: { urn: () => urn.value },
  };
  return {
    parts: { urn },
    queries: { cups: query({}, () => urn.value, ['urn']) },
    fittings: [fittings],
  };
}

const withAnUrn = (): Centre =>
  new Centre({ subsystems: joined(SUBSYSTEMS, { commands, remedies, open }) });

test('its command is read from a script, checked, carried out and journalled', () => {
  const centre = withAnUrn();
  const { installation } = centre;
  expect(centre.play('fill 4')).toMatch(/ROOM > fill 4\n.*The urn holds 4 cups/);
  expect(installation.query('cups', {})).toBe(4);
  expect(() => centre.play('fill it')).toThrow('write fill CUPS');
  const accepts = (cups: number) => installation.dispatch.schema.safeParse({ type: 'fill', cups });
  expect([accepts(12).success, accepts(13).success]).toEqual([true, false]);
  expect(() => new Centre().play('fill 4')).toThrow('is not a script line');
});

test('its program, console command, device and display are found, after a power cut too', () => {
  const centre = withAnUrn();
  centre.play('fill 4\npowercut');
  centre.submit('//TEA JOB\n// EXEC PGM=POUR');
  expect(centre.job().conditionCode).toBe(3);
  expect(centre.play('SY1> D URN\nshow urn')).toMatch(/3 CUPS\n3 cups/);
  centre.play('fail URN');
  expect(centre.installation.query('room', {}).devices.at(-1)).toMatchObject({ fault: 'cold' });
});

test('its need is listed, and the relief operator does its chore', () => {
  const centre = withAnUrn();
  const needs = () => centre.installation.query('needs', {}).map(({ id }) => id);
  expect(needs()).toContain('urn');
  centre.play('auto on\nwait idle');
  expect(needs()).not.toContain('urn');
});

test('its topic is published when its answer changes, by whatever hand, and not otherwise', () => {
  const centre = withAnUrn();
  const { installation } = centre;
  const publishedBy = (change: () => unknown) => {
    installation.query('cups', {});
    change();
    return installation.takeTopics().includes('urn');
  };
  installation.takeTopics();
  expect(installation.query('queryTopics', {})).toMatchObject({ cups: ['urn'] });
  expect(publishedBy(() => centre.play('fill 4'))).toBe(true);
  expect(publishedBy(() => centre.submit('//IDLE JOB\n// EXEC PGM=IEFBR14'))).toBe(false);
  expect(publishedBy(() => centre.submit('//TEA JOB\n// EXEC PGM=POUR'))).toBe(true);
  expect(publishedBy(() => centre.play('powercut'))).toBe(true);
  // A second window asks between a change and its undoing.
  const undone = () => [
    centre.play('fill 9'),
    installation.query('cups', {}),
    centre.play('fill 3'),
  ];
  expect(publishedBy(undone)).toBe(true);
});
