import { build } from './build.mjs';
import { provideElectron } from './electron.mjs';
import { provideLibraries } from './linux-packages.mjs';
import { providePackages } from './packages.mjs';
import { sqliteEnvironment } from './sqlite.mjs';

/** Provides all that the app, the command line and the tests need, and returns the Electron. */
export async function setUpEverything() {
  providePackages();
  await build();
  await sqliteEnvironment();
  const electron = await provideElectron();
  provideLibraries(electron.executable);
  return electron;
}
