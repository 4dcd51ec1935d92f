// `npm start [-- ARGUMENTS]` is the `nightshift` command, which sets itself up from a fresh clone.

// npm moves to the package's folder; paths in the arguments mean the folder that the user is in.
if (process.env.npm_lifecycle_event === 'start' && process.env.INIT_CWD)
  process.chdir(process.env.INIT_CWD);
await import('./nightshift.mjs');
