#!/usr/bin/env node
// The `nightshift` command. It sets up what the call needs and no more, then hands over.
import { createRequire } from 'node:module';
import { CLI, build } from './setup/build.mjs';
import { runMain } from './setup/tools.mjs';

/** Calls that open no database, and so never wait for SQLite to be compiled. */
const WITHOUT_DATABASE = ['tape', 'fortran', 'tek', 'trinity', 'help'];
const ONLY_INFORMATION = ['-h', '--help', '-V', '--version'];

await runMain(async () => {
  const args = process.argv.slice(2);
  await build();

  // Anything else, a wrong call included, is for the command line's own parser.
  const appCall = /^(?:--data[=\0]([^\0]+))?$/.exec(args.join('\0'));
  if (appCall) {
    const { openApp } = await import('./open-app.mjs');
    return openApp(appCall[1]);
  }

  if (
    !WITHOUT_DATABASE.includes(args[0] ?? '') &&
    !args.some((arg) => ONLY_INFORMATION.includes(arg))
  ) {
    const { sqliteEnvironment } = await import('./setup/sqlite.mjs');
    Object.assign(process.env, await sqliteEnvironment());
  }
  createRequire(import.meta.url)(CLI);
  return undefined;
});
