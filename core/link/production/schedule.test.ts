import { expect, test } from 'vitest';
import { Centre, LINK_UP } from '../../testing/centre';
import { TIMETABLE } from './timetable';

const unfinished = (centre: Centre) =>
  centre.transmissions.filter(({ state }) => state !== 'delivered');

test('an hour of production delivers every kind of product from real jobs, and leaves no data set', () => {
  const centre = new Centre();
  centre.play(`${LINK_UP}\nSY1> S PROD\nwait 1h\nSY1> P PROD\nwait idle`);
  const { transmissions, installation } = centre;
  expect(new Set(transmissions.map(({ keyword }) => keyword))).toEqual(
    new Set(['KCRT', 'TRAN', 'FAX']),
  );
  expect(
    installation.query('jobs', { limit: 999 }).map(({ conditionCode }) => conditionCode),
  ).toEqual(transmissions.map(() => 0));
  expect([unfinished(centre), centre.dataSets]).toEqual([[], []]);
  expect(centre.log('SYS2')).not.toContain('NOT IN TABLE');
  centre.play('wait 3h');
  expect(centre.transmissions).toHaveLength(transmissions.length);
});

test('with the adapter dead the same products all arrive by tape, and the charts dot for dot', () => {
  const [byLink, byTape] = [LINK_UP, 'fail ctc\nSY1> S CTCDOWN\nauto on'].map((way) => {
    const centre = new Centre();
    centre.play(`${way}\nSY1> S PROD\nwait 21m\nSY1> P PROD\nwait idle`);
    expect(unfinished(centre)).toEqual([]);
    expect(centre.log()).not.toContain('BYTES CHANGED');
    const { installation } = centre;
    return {
      bulletins: installation
        .query('bulletins', { limit: 99 })
        .map(({ text }) => text)
        .sort(),
      charts: installation
        .query('charts', {})
        .map(({ id }) => Buffer.from(installation.query('chart', { id })!.dots).toString('base64')),
    };
  });
  expect([byLink!.bulletins.length, byLink!.charts.length]).toEqual([4, 4]);
  expect(byTape).toEqual(byLink);
});

test('the schedule goes on after a restart, and does not keep the installation from being idle', () => {
  const centre = new Centre({ onDisk: true });
  centre.play(`${LINK_UP}\nSY1> S PROD\nwait idle`);
  expect(centre.transmissions).toEqual([]);
  centre.restart();
  centre.play('wait for DELIVERED');
  expect(centre.transmissions[0]).toMatchObject({ keyword: 'TRAN', state: 'delivered' });
});

test('a power cut between two runs that are due at one instant loses neither', () => {
  const { atUs } = TIMETABLE.find((run, index) => run.atUs === TIMETABLE[index + 1]?.atUs)!;
  const centre = new Centre();
  const { installation } = centre;
  const due = () =>
    installation.query('jobs', { limit: 999 }).filter((job) => job.submittedAtUs === atUs);
  centre.play(`wait ${atUs / 1000 - 1}ms\nSY1> S PROD`);
  installation.advance({ untilUs: atUs, stop: () => due().length > 0 });
  expect(due()).toHaveLength(1);
  centre.play('powercut\nwait 1s');
  expect(new Set(due().map(({ name }) => name)).size).toBe(
    TIMETABLE.filter((run) => run.atUs === atUs).length,
  );
});
