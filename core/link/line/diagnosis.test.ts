import { expect, test } from 'vitest';
import { Centre, LINK_UP } from '../../testing/centre';
import { binDeck } from '../../testing/decks';

const linkOf = (centre: Centre) => centre.installation.query('room', {}).link;

test.each(
  ['SYS2', 'SYS4'].flatMap((line) => ['SY1', 'SY2', 'SY3'].map((system) => [line, system])),
)('%s can be joined to %s', (line, system) => {
  const centre = new Centre();
  centre.play(`switch ${line} ${system}\n${system}> S MON${line.at(-1)}\n${line}> START CTC`);
  expect(linkOf(centre).state).toBe('handshake');
  centre.submit(binDeck('AAAA'));
  expect(linkOf(centre)).toMatchObject({ state: 'connected', problem: null, delivered: 1 });
  expect(centre.log(line)).toContain('NMC.AAAA RECEIVED');
});

test.each([
  ['switch off', 'switch-off', 'switch box is off'],
  ['SY1> S MON4', 'wrong-version', 'SYS2 needs MON2, not MON4'],
  ['switch SYS4 SY1\nSYS4> START CTC', 'wrong-version', 'SYS4 needs MON4, not MON2'],
  ['switch SYS2 SY3', 'wrong-195', 'is in SY1, but the switch box selects SY3'],
  ['switch SYS4 SY1\nSY1> S MON4', 'wrong-40', 'is in SYS2, but the switch box selects SYS4'],
  ['SY1> P MON2', 'no-195-monitor', 'No 195 Monitor'],
  ['SYS2> STOP CTC', 'no-40-monitor', 'No 40 Monitor'],
  ['fail ctc', 'adapter-failed', 'adapter has failed'],
  ['fail SYS2', 'system-down', 'SYS2, which is down'],
  ['fail SY1', 'system-down', 'SY1, which is down'],
  ['fail mon195 crash', 'no-195-monitor', 'has crashed'],
  ['fail mon40 crash', 'no-40-monitor', 'has crashed'],
  ['fail mon195 hang', 'monitor-hung', '195 Monitor in SY1 has hung'],
  ['fail mon40 hang', 'monitor-hung', '40 Monitor in SYS2 has hung'],
])(
  'after "%s" nothing crosses, the cause is named, and the remedy works',
  (lines, problem, cause) => {
    const centre = new Centre();
    centre.play(`${LINK_UP}\n${lines}`);
    centre.submit(binDeck('AAAA', { system: 'SY2' }), 'wait 1h');
    expect(linkOf(centre)).toMatchObject({
      state: 'down',
      problem,
      summary: expect.stringContaining(cause),
    });
    expect(centre.transmissions).toMatchObject([{ state: 'queued', via: null }]);

    const need = centre.installation.query('needs', {}).find(({ id }) => id === 'link-down')!;
    expect(need.level).toBe('urgent');
    const { commands } = need.remedies.find(({ label }) => label !== 'Use backup tape')!;
    for (const command of commands) expect(centre.installation.execute(command).ok).toBe(true);
    centre.play('wait idle');
    expect(centre.transmissions).toMatchObject([{ state: 'delivered', via: 'ctc' }]);
  },
);

test('a system that fails loses its monitor', () => {
  const centre = new Centre();
  centre.play(`${LINK_UP}\nfail SY1\nrepair SY1\nfail SYS2\nrepair SYS2\nwait idle`);
  expect(linkOf(centre)).toMatchObject({
    monitors195: { SY1: null },
    monitors40: { SYS2: false },
    state: 'down',
  });
});

test('a system with no adapter has no monitor to load', () => {
  const centre = new Centre();
  expect(centre.play('SYS1> START CTC')).toContain('That command is for SYS2, SYS4, not for SYS1');
  expect(centre.play('M91> S MON2')).toContain('That command is for SY1, SY2, SY3, not for M91');
});
