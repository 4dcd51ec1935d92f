import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';

interface Host {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  home: string;
}

/** The folder of the user's own installation: NIGHTSHIFT_DATA, or else the platform's usual place. */
export function dataDirectory(
  { platform, env, home }: Host = { platform: process.platform, env: process.env, home: homedir() },
): string {
  const path = platform === 'win32' ? win32 : posix;
  if (env.NIGHTSHIFT_DATA) return path.resolve(env.NIGHTSHIFT_DATA);
  if (platform === 'win32') {
    return path.join(env.APPDATA || path.join(home, 'AppData', 'Roaming'), 'Nightshift');
  }
  if (platform === 'darwin') return path.join(home, 'Library', 'Application Support', 'Nightshift');
  // The XDG specification says that a relative path must be ignored.
  const shared = env.XDG_DATA_HOME;
  return path.join(
    shared && path.isAbsolute(shared) ? shared : path.join(home, '.local', 'share'),
    'nightshift',
  );
}
