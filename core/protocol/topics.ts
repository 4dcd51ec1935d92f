/** What can change. Each subsystem's contract adds its own. */
export interface Topics {
  installation: true;
  /** The shift that is being played: its objectives, its calls and who sets the pace. */
  shift: true;
  /** The progress of long work. */
  work: true;
}

export type Topic = keyof Topics;

/** The answers that follow these topics may differ now. */
export interface Changed {
  type: 'changed';
  topics: Topic[];
}
