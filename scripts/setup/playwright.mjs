// Playwright's global set-up. The workers inherit this process's environment.
import { build } from './build.mjs';
import { provideDisplay } from './display.mjs';
import { provideElectron } from './electron.mjs';
import { provideLibraries } from './linux-packages.mjs';
import { say } from './tools.mjs';

export default async function setUp() {
  await build();
  const { executable, notice } = await provideElectron();
  if (notice) say(notice);
  provideLibraries(executable, { xvfb: true });
  return provideDisplay();
}
