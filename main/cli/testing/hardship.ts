// Real permissions and a real full disk, for tests.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';

const works = ([command, ...args]: string[]): boolean => spawnSync(command!, args).status === 0;

/** Root may write anywhere, so it gives up that power and is held to permissions like any user. */
export function unprivileged(command: string[]): string[] {
  const drop = ['setpriv', '--bounding-set=-all', '--inh-caps=-all'];
  return process.getuid?.() === 0 ? [...drop, ...command] : command;
}

export const HAS_PERMISSIONS = process.platform !== 'win32' && works(unprivileged(['true']));

/** The mount is seen by one command alone, and goes when that ends. */
const PRIVATELY = ['unshare', '--mount', ...(process.getuid?.() === 0 ? [] : ['--map-root-user'])];

export const HAS_SMALL_DISKS = works([
  ...PRIVATELY,
  'mount',
  '-t',
  'tmpfs',
  'small',
  import.meta.dirname,
]);

/** The command line that runs `command` with `folder` on a disk that has only so much room to spare. */
export function withSmallDisk(folder: string, spareKilobytes: number, command: string[]): string[] {
  mkdirSync(folder, { recursive: true });
  // A shell that is in a folder still sees what a mount has covered.
  const script = `here=$PWD folder=$1 spare=$2; shift 2; cd "$folder" &&
    mount -t tmpfs -o size=16m small "$folder" && cp -a . "$folder" || exit 99
    cat /dev/zero > "$folder/filler" 2> /dev/null; truncate -s "-$spare"K "$folder/filler"
    (cd "$here" && exec "$@"); status=$?
    rm "$folder/filler"; rm -f nightshift.db*; cp -a "$folder/." .; exit $status`;
  return [...PRIVATELY, 'sh', '-c', script, 'sh', folder, String(spareKilobytes), ...command];
}

export function onSmallDisk(cwd: string, name: string, spareKilobytes: number, command: string[]) {
  const [program, ...args] = withSmallDisk(join(cwd, name), spareKilobytes, command);
  return spawnSync(program!, args, { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
}
