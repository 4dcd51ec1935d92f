// Inputs, checks and running processes that the tests of several subcommands share.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import type { StatusView } from '../../../core/protocol';
import { BIN, nightshift, scratchFolder } from './nightshift';

export const LINK_UP = 'switch SYS2 SY1\nSY1> S MON2\nSYS2> START CTC\n';

/** A production job on SY2 that posts the data set NMC.`bin`, which shows HELLO in that KCRT bin. */
export function productDeck(bin = 'TEST'): string {
  return `//WW1${bin}1 JOB CLASS=A
/*JOBPARM SYSAFF=SY2
//WRITE EXEC PGM=IEBGENER
//SYSPRINT DD SYSOUT=A
//SYSIN DD DUMMY
//SYSUT2 DD DSN=NMC.${bin},UNIT=3330,VOL=SER=NWS201,SPACE=(TRK,1),
// DCB=(RECFM=F,BLKSIZE=80),DISP=(NEW,PASS)
//SYSUT1 DD *
${bin} 0011HELLO*
/*
//POST EXEC WWUPSTRS,K='KCRT    ',V=B00101,S=A,UNIT=NMCTP7,
// D='NMC.${bin}',LOADSET=B
`;
}

export function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export function statusOf(data: string): StatusView {
  const { status, stdout, stderr } = nightshift(['status', '--data', data, '--json']);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

export function expectOneLine(
  { status, stderr }: { status: number | null; stderr: string },
  exitCode: number,
  message: RegExp,
): void {
  expect(stderr).toMatch(/^nightshift: .*\n$/);
  expect(stderr).toMatch(message);
  expect(status).toBe(exitCode);
}

/** Starts the command and leaves it running, until the test ends at the latest. */
export function startNightshift(args: string[], cwd: string) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd });
  const closed = once(child, 'close');
  const said = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (said.stdout += chunk));
  child.stderr.on('data', (chunk) => (said.stderr += chunk));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await closed;
  });
  return {
    child,
    ended: closed.then(([status]) => ({ status: status as number | null, ...said })),
    async printed(text: string): Promise<void> {
      while (!said.stdout.includes(text)) await once(child.stdout, 'data');
    },
  };
}
