import { resolve } from 'node:path';
import { _electron, type ElectronApplication } from '@playwright/test';
import { provideElectron } from '../../scripts/setup/electron.mjs';

/** Starts the built app in real Electron, on the installation in `dataDirectory`. */
export async function launchApp({
  dataDirectory,
}: {
  dataDirectory: string;
}): Promise<ElectronApplication> {
  const { executable, args, env } = await provideElectron();
  return _electron.launch({
    executablePath: executable,
    args,
    env: { ...process.env, ...env, NIGHTSHIFT_DATA: resolve(dataDirectory) } as Record<
      string,
      string
    >,
  });
}
