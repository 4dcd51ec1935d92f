import { readdirSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { build, nightshift, scratchFolder } from './testing/nightshift';
import { folderWith, productDeck, statusOf } from './testing/operating';

function type(lines: string[], cwd = scratchFolder()): string {
  const input = lines.join('\n');
  const result = nightshift(['console'], { cwd, input, env: { NIGHTSHIFT_DATA: cwd } });
  expect(result).toMatchObject({ status: 0, stderr: '' });
  return result.stdout;
}

beforeAll(build);

describe('nightshift console', () => {
  test("works on the app's own installation, and types at the console last named", () => {
    const cwd = folderWith({ deck: productDeck() });
    const output = type(
      ['switch SYS2 SY3', 'sy3> d t', 's mon2', 'sys2', 'start ctc', 'submit deck', 'wait idle'],
      cwd,
    );
    expect(output).toContain('To see it: show kcrt TEST');
    expect(statusOf(cwd).transmissions).toMatchObject([{ state: 'delivered' }]);
  });

  test('says each mistake once, and goes on until quit', () => {
    const output = type([
      'mount',
      'submit lost',
      'fail toaster',
      'pace 2x',
      'SY9> D T',
      'quit',
      'demo',
    ]);
    expect(output).toMatch(
      /write mount VOLSER[^]*lost: no such file[^]*Write pace[^]*no console SY9/,
    );
    expect(output.match(/no device or reel toaster/g)).toHaveLength(1);
    expect(output).not.toContain('> demo');
  });

  test('announces a need once, with the line that meets it', () => {
    const output = type(['S CTCDOWN', 'submit kcrt-first-product.jcl', 'wait idle', 'wait 1s']);
    expect(output.match(/^Needs you: .*B00001/gm)).toHaveLength(1);
    expect(output).toMatch(/^ +mount B00001 on \w+ ring$/m);
  });

  test('has help for itself and for each console, and lists the sample decks', () => {
    expect(type(['help', 'help sys2', 'decks'])).toMatch(
      /mount VOLSER on UNIT[^]*START CTC[^]*submit kcrt-weather-map\.jcl/,
    );
  });
});

test.runIf(process.platform === 'linux')(
  'with no display and no terminal, nightshift plays the demonstration on a throw-away installation',
  () => {
    const data = scratchFolder();
    const result = nightshift([], {
      env: { DISPLAY: '', WAYLAND_DISPLAY: '', NIGHTSHIFT_DATA: data },
    });
    expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining('no display') });
    expect(result.stdout).toMatch(/DELIVERED TO SYS2[^]*RECEIVED FROM TAPE/);
    expect(readdirSync(data)).toEqual([]);
  },
);
