// What Playwright tests need before they can launch the app.
import { build } from './build.mjs';
import { provideDisplay } from './display.mjs';
import { provideElectron } from './electron.mjs';
import { setUpEverything } from './everything.mjs';
import { provideLibraries } from './linux-packages.mjs';
import { say } from './tools.mjs';

/** The global set-up of this repository's own tests. */
export default async function setUp() {
  const { notice } = await setUpEverything();
  if (notice) say(notice);
}

/**
 * The `nightshift/playwright` fixture calls this once in each worker. Where there is no display,
 * each worker gets a virtual one, and so a keyboard focus of its own.
 */
export async function provideLauncher() {
  const stopDisplay = await provideDisplay();
  await build();
  const launcher = await provideElectron();
  provideLibraries(launcher.executable);
  return { launcher, stopDisplay };
}
