import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { build, nightshift, scratchFolder } from './testing/nightshift';
import { expectOneLine, folderWith } from './testing/operating';

beforeAll(build);

const trinity = (args: string, cwd = scratchFolder()) =>
  nightshift(['trinity', ...args.split(' ')], { cwd });

describe('nightshift trinity', () => {
  it("prints section 7's figures for the default mesh", () => {
    const { status, stdout } = trinity('--steps 2 --json');
    expect(status).toBe(0);
    const figures = JSON.parse(stdout) as Record<string, number>;
    expect(Object.keys(figures)).toEqual([
      'cpuSecondsPerStep',
      'waitSecondsPerStep',
      'transferMsPerPlane',
      'hostMsPerStep',
    ]);
    expect(figures).toMatchObject({ cpuSecondsPerStep: 17, waitSecondsPerStep: 0 });
    expect(figures.transferMsPerPlane).toBeGreaterThan(140);
    expect(figures.transferMsPerPlane).toBeLessThanOrEqual(175);
  });

  it('carries a state through a file, from the drums into core', () => {
    const folder = scratchFolder();
    const run = (args: string) =>
      expect(trinity(`--mesh 10x8x6 --nu .1 --eta .2 --kappa .3 ${args}`, folder).stderr).toBe('');
    run('--in vortex --steps 4 --out half --unchained');
    run('--in half --steps 6 --out second --in-core');
    run('--in vortex --steps 10 --out whole');
    const [half, second, whole] = ['half', 'second', 'whole'].map((name) =>
      readFileSync(join(folder, name)),
    );
    expect(whole).toHaveLength(10 * 8 * 6 * 32);
    expect([second!.equals(whole!), half!.equals(whole!)]).toEqual([true, false]);
  });

  it.each([
    ['--mesh 64x64x64', /need 256 tracks.*--in-core takes any even mesh/],
    ['--mesh 5x4x4 --in-core', /--mesh 5x4x4: each side must be even/],
    ['--mesh 4x4x4 --in zeros', /zeros: has 256 bytes, and a 4x4x4 mesh of float32 needs 2048/],
    ['--mesh 2x2x2 --in-core --in zeros', /zeros: RHO is 0 at point \(0, 0, 0\)/],
    ['--out nowhere/state', /nowhere.state: no such file/],
  ])('refuses %s in one line', (args, cause) => {
    const result = trinity(args, folderWith({ zeros: new Uint8Array(256) }));
    expectOneLine(result, 2, cause);
    expect(result.stdout).toBe('');
  });

  it('fails a calculation that blows up', () => {
    const { status, stderr } = trinity('--mesh 8x8x2 --in-core --in vortex --dt 5');
    expect([status, stderr]).toEqual([1, expect.stringContaining('became unstable')]);
  });
});
