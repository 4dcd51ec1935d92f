import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { type Message, SECOND, type SessionEvent, typed } from '../../core/protocol';
import { readRecord } from '../../core/shifts';
import { shiftText } from '../../core/shifts/testing/play';
import { Centre, LINK_UP } from '../../core/testing/centre';
import { scratchFolder } from '../cli/testing/nightshift';
import { Connection } from '.';
import { openSession } from './testing/open';

const DRILL = {
  file: 'drill.yaml',
  source: shiftText('objectives: { title: Set them, done: flags are set }\n'),
  mode: 'play',
  seed: 1,
} as const;

/** The topics that are published next. */
async function nextTopics(events: SessionEvent[]): Promise<string[]> {
  const { topics } = await vi.waitUntil(() => events.find((event) => event.type === 'changed'));
  events.length = 0;
  return topics;
}

describe('a script', () => {
  test('prints what it prints when it is played in one piece', async () => {
    const lines = `${LINK_UP}\nsubmit kcrt-first-product.jcl\nwait for IS PURGED\nSY1> D T\nwait 1m`;
    const { play } = openSession();
    let output = '';
    for (const line of lines.split('\n')) output += (await play(line)).output;
    expect(output).toBe(`${new Centre().play(lines)}\n`);
  });

  test('can wait for what the last command printed before it began, but for nothing older', async () => {
    const { operator, play } = openSession();
    await operator.command(typed('SY1', 'NONSENSE'));
    await operator.command(typed('SY1', 'S MON2'));
    expect((await play('wait for COMMAND INVALID')).ok).toBe(false);
    expect((await play('wait for MON2 STARTED')).ok).toBe(true);
  });

  test('reports each line that goes wrong, and stops only where it must', async () => {
    const { operator, play } = openSession();
    const { problems } = await play(
      'SY1> NONSENSE\nexport NONE to a.aws\nwait 1s\nfail toaster\nwait 1s',
    );
    expect(problems).toMatchObject([
      { line: 1, kind: 'rejected' },
      { line: 2, kind: 'refused' },
      { line: 4, kind: 'invalid', text: 'fail toaster' },
    ]);
    expect(await operator.request('clock', {})).toEqual({ nowUs: SECOND, pace: 'paused' });
  });

  test('has the clock to itself, and gives it back at its pace', async () => {
    const { operator, play } = openSession({ running: true });
    await operator.request('setPace', { pace: '60x' });
    const { output } = await play('SY1> D T\nwait 1h\nSY1> D T');
    const [first, second] = output.match(/^\S+(?= SY1 +> D T)/gm)!;
    expect(second).toBe(first!.replace(/^00/, '01'));
    expect((await operator.request('clock', {})).pace).toBe('60x');
  });

  test('in a shift waits until the machines are idle, and not until the morning', async () => {
    const { operator, play } = openSession();
    await operator.request('playShift', DRILL);
    expect((await play('submit utilities-library.jcl\nwait idle')).output).toContain('IS PURGED');
    expect((await operator.request('shift', {})).play!.over).toBe(false);
    expect((await play('powercut\nfail ctc')).problems).toHaveLength(2);
  });
});

test('changes are merged, and name the topics that differ', async () => {
  const { operator, events, play } = openSession();
  await play('SY1> D T\nSY1> D A\nwait 1s');
  expect(await nextTopics(events)).toEqual(['work', 'installation']);
  await operator.request('takeSnapshot', { name: 'One' });
  await vi.waitUntil(() =>
    events.some((e) => e.type === 'changed' && e.topics.includes('snapshots')),
  );
  expect(events.filter(({ type }) => type === 'replaced')).toEqual([]);
  await operator.request('restoreSnapshot', { name: 'One' });
  expect(events).toContainEqual({ type: 'replaced' });
});

test('a client without the files of the host can name no path', async () => {
  const { session } = openSession();
  const window = new Connection(session, 'operator', { hostFiles: false });
  await expect(window.request('play', { text: 'wait 1s' })).rejects.toThrow('no such request');
  expect((await window.request('clock', {})).nowUs).toBe(0);
});

test('a malformed message is refused, and so is any message after the close', async () => {
  const { session, operator } = openSession();
  for (const message of [null, { kind: 'command' }, { kind: 'query', name: 'log', args: {} }])
    await expect(operator.send(message as Message)).rejects.toThrow(/^Refused a malformed/);
  session.close();
  await expect(operator.query('status', {})).rejects.toThrow('has been closed');
});

test('a deck check does not answer for an installation that has been replaced', async () => {
  const { session, operator } = openSession();
  const text = `//LONG JOB\n// EXEC FORTGC\n//FORT.SYSIN DD *\n${'      I = 1\n'.repeat(20_000)}`;
  const check = operator.query('checkDeck', { text });
  session.close();
  expect(await check).toBeNull();
});

test('a record says which seat gave each command, and keeps a long image in its order', async () => {
  const { session, operator } = openSession({ directory: scratchFolder() });
  await operator.request('playShift', DRILL);
  // The host's clock is made to race, so that each piece of the image waits for another turn.
  let hostMs = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (hostMs += 20));
  const image = new Uint8Array(2e6).map((_, at) => at % 251);
  session.execute({ type: 'import', file: 'a.aws', volser: 'A', image }, 'operator');
  session.execute(typed('SY1', 'D A'), 'operator');
  clock.mockRestore();
  const path = session.shifts.shelf.recordPath('drill', 0);
  const kept = () => readRecord(path, readFileSync(path)).actions;
  expect(kept()).toEqual([]);
  await vi.waitUntil(() => kept().length === 2);
  const [imported, typing] = kept() as { seat: string; command: { image: Uint8Array } }[];
  expect(Buffer.compare(imported!.command.image, image)).toBe(0);
  expect(typing).toMatchObject({ seat: 'operator', command: { text: 'D A' } });
});
