/** What can change. Each subsystem's contract adds its own. */
export interface Topics {
  /** Anything at all. It is published after every command and every event of the clock. */
  installation: true;
  needs: true;
  /** The code page, and whether the relief operator is on. */
  settings: true;
  log: true;
  /** The part of the log that the terminals print, the NORD's among them. */
  terminalLog: true;
  jobs: true;
  spool: true;
  drives: true;
  reels: true;
  /** The disk packs, their data sets and the catalogue. */
  disks: true;
  /** The shift that is being played: its objectives, its calls and who sets the pace. */
  shift: true;
  /** The progress of long work. */
  work: true;
  /** The shifts that can be played, and their past runs. */
  shelf: true;
  snapshots: true;
  /** The recording of free play. */
  stretch: true;
}

export type Topic = keyof Topics;

/** The answers that follow these topics may differ now. */
export interface Changed {
  type: 'changed';
  topics: Topic[];
}
