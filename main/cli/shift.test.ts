import { beforeAll, expect, test } from 'vitest';
import { build, nightshift } from './testing/nightshift';
import { expectOneLine, folderWith } from './testing/operating';

beforeAll(build);

test('lists at least eight shifts', () => {
  const shifts = JSON.parse(nightshift(['shift', 'list', '--json']).stdout) as object[];
  expect(shifts.length).toBeGreaterThanOrEqual(8);
  expect(shifts[0]).toMatchObject({ name: 'first-night', title: 'Your first night' });
});

test('a shift that is not passed exits with 1', () => {
  const { status, stdout } = nightshift(['shift', 'play', 'first-night', '--idle', '--json']);
  expect([status, JSON.parse(stdout)]).toMatchObject([1, { passed: false, score: 0 }]);
});

test("a user's file is played, and its record and its script play again", () => {
  const cwd = folderWith({ 'mine.yaml': nightshift(['shift', 'show', 'first-night']).stdout });
  const saving = ['--record', 'night.jsonl', '--script', 'my night.ops'];
  const played = nightshift(['shift', 'play', 'mine.yaml', '--solution', '--json', ...saving], {
    cwd,
  });
  expect([played.status, JSON.parse(played.stdout)]).toMatchObject([
    0,
    { passed: true, score: 100 },
  ]);
  expect(nightshift(['shift', 'replay', 'night.jsonl', '--json'], { cwd }).stdout).toBe(
    played.stdout,
  );
  expect(nightshift(['script', 'my night.ops'], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('END OF TAPE B00003'),
  });
});

test.each([
  [['play', 'bad.yaml', '--idle'], /bad.yaml: line 2: "colour" has no meaning here/],
  [['play', 'second-night', '--idle'], /no such shift or file. The shifts are first-night, /],
  [['play', 'first-night'], /give --solution or --idle/],
  [['replay', 'bad.yaml'], /bad.yaml: it is not a shift record/],
])('shift %j is a wrong call', (args, message) => {
  const cwd = folderWith({ 'bad.yaml': 'title: Bad\ncolour: red\n' });
  expectOneLine(nightshift(['shift', ...args], { cwd }), 2, message);
});

test('snapshots are taken and restored in a data folder that exists', () => {
  const cwd = folderWith({ 'wait.ops': 'wait 1h' });
  const at = (...args: string[]) => nightshift([...args, '--data', 'data'], { cwd });
  const time = (): number => (JSON.parse(at('status', '--json').stdout) as { time: number }).time;
  expect(at('snapshot', 'reset').status).toBe(2);
  at('script', 'wait.ops');
  at('snapshot', 'take', 'One hour in');
  at('snapshot', 'reset');
  expect(time()).toBe(0);
  expect(at('snapshot', 'list').stdout).toMatch(/01:00:00 +\d+ +One hour in/);
  at('snapshot', 'restore', 'one hour in');
  expect(time()).toBe(3600);
});
