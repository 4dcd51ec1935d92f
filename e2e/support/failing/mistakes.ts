// Tests that are meant to fail. fixture.spec.ts runs them, and reads the report. Each is marked with
// `test.fail`, since Playwright would otherwise start a new worker after every one.
import { expect, test } from '../fixture';

const { snapshot, folder, damaged } = JSON.parse(process.env.STARTS!);

test.fail();

test.describe('from a snapshot', () => {
  test.use({ startFrom: snapshot });
  test('a wrong expectation', async ({ desk }) => {
    await desk.open('console', 'SY1');
    expect(1, 'this test fails by itself').toBe(2);
  });
});

test.describe('from a folder', () => {
  test.use({ startFrom: folder });
  test('a page error, and a dialog that has no answer', async ({ desk }) => {
    const room = await desk.open('room');
    await room.evaluate(`void setTimeout(() => { throw new Error("a page's mistake"); })`);
    await expect.poll(() => desk.problems).toHaveLength(1);
    await room.evaluate("nightshift.request('saveDeck', { file: 'a.jcl', text: '' })");
  });
});

for (const startFrom of [damaged, 'nowhere']) {
  test.describe(`from ${startFrom}`, () => {
    test.use({ startFrom });
    test('no start', ({ desk }) => desk.wait('1s'));
  });
}
