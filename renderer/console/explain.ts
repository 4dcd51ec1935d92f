/** Explains a console message: which part of the system issued it, and what an operator does next. */

import type { LogLine } from '../../core/protocol';

export interface Explanation {
  meaning: string;
  /** How its number is to be read, if it has one. */
  anatomy: string;
  next: string;
  /** A line to type for it. */
  command?: string;
}

const SPEAKERS: Record<string, string> = {
  CTC: 'the link’s monitors',
  IEA: 'the supervisor',
  IEC: 'data management',
  IEE: 'the console’s own task',
  IEF: 'the job scheduler',
  IHC: 'a FORTRAN program',
  NSH: 'this installation’s own additions to the system',
  TRN: 'TRINITY',
};

const ENDINGS: Record<string, string> = {
  A: 'asks for action',
  D: 'asks for a decision',
  E: 'wants attention in time',
  I: 'is information',
  W: 'is a warning',
};

interface Entry {
  pattern: RegExp;
  /** For a message that is logged without one. */
  meaning?: string;
  next: string;
  /** `$1` is the pattern's group. */
  command?: string;
}

const READ_LISTING =
  'Its listing gives the card and the cause: open Job listings, mend the deck, and run it again.';

const ENTRIES: Entry[] = [
  {
    pattern: /^IEF233A M \w+,/,
    next: 'Mount the reel: use the button below or the tapes window. A mount takes no reply.',
    command: 'D R',
  },
  {
    pattern: /^IEF234E/,
    meaning: 'The job has finished with this reel.',
    next: 'Nothing: it is back in the rack, and can be mounted elsewhere.',
  },
  {
    pattern: /^IEA000A/,
    next: 'Repair the device, with its spanner in the machine room. If it was varied offline, type V unit,ONLINE instead. The job then goes on.',
    command: 'D U',
  },
  { pattern: /^IEF45[023]I/, next: READ_LISTING },
  {
    pattern: /^IEF099I|^NSH010I/,
    next: 'Let the job that has them end, or cancel it.',
    command: '$D A',
  },
  {
    pattern: /^\*(\d+) /,
    meaning: 'A program waits for your answer.',
    next: 'Reply with its number.',
    command: "R $1,'GO'",
  },
  {
    pattern: /^NSH001A|^HARD WAIT|^\(NO RESPONSE/,
    next: 'Repair the system. If it had the link, move that to another one meanwhile.',
  },
  {
    pattern: /^JOB +(\d+) .*HELD/,
    meaning: 'The job will not start until it is released.',
    next: 'Release it when it may run.',
    command: '$A J$1',
  },
  {
    pattern: /^JOB +(\d+) ON READER/,
    meaning: 'The card reader has put this job in the queue.',
    next: 'Nothing: a free initiator starts it.',
    command: '$D J$1',
  },
  {
    pattern: /^JOB +(\d+) .*BEGINNING EXEC/,
    meaning: 'An initiator has started the job.',
    next: 'Nothing, unless it asks for a reel.',
    command: '$D J$1',
  },
  {
    pattern: /^JOB +\d+ IS PURGED/,
    meaning: 'HASP has finished with the job.',
    next: 'Read what it printed in Job listings.',
  },
  {
    pattern: /^JOB +(\d+) /,
    meaning: 'HASP reports where this job has got to.',
    next: 'Nothing. You can ask for its state.',
    command: '$D J$1',
  },
  {
    pattern: /^ALL AVAILABLE FUNCTIONS/,
    meaning: 'HASP has no work left.',
    next: 'Feed in a deck.',
  },
  {
    pattern: /^CTC01[12]/,
    next: 'The switch and both monitors must agree. If the adapter is dead, S CTCDOWN sends products by tape.',
    command: 'D CTC',
  },
  {
    pattern: /^CTC013W|^CTC031W/,
    next: 'It is tried again by itself. If this goes on, repair the adapter, or send by tape with S CTCDOWN.',
    command: 'D CTC',
  },
  {
    pattern: /^CTC021I/,
    next: 'Nothing: a running monitor finds it at its next scan, within 150 s.',
    command: 'D CTC',
  },
  {
    pattern: /^CTC027A/,
    next: 'Mount the reel on drive 280, and type READ 280 at a console upstairs.',
  },
  {
    pattern: /^CTC028W/,
    next: 'Binary data does not survive a BCD tape. Send it again when the link is back.',
  },
  {
    pattern: /^CTC030E|^CTC041E/,
    next: 'Mend the cause. Then send the file again with S CTCSEND,n downstairs, or run its job again.',
    command: 'D CTC',
  },
  {
    pattern: /^CTC071W/,
    next: 'Give the number a circuit, with ROUTE or in the teletype window.',
    command: 'D ROUTES',
  },
  {
    pattern: /^CTC081W/,
    next: 'Give the subset a slot, with SLOT or in the facsimile window.',
    command: 'D SLOTS',
  },
  {
    pattern: /INVALID (COMMAND|STATEMENT)|COMMAND INVALID/,
    next: 'Press F1 for this console’s commands. Tab completes one that you have begun.',
  },
];

const BY_KIND: Record<LogLine['kind'], Required<Pick<Entry, 'meaning' | 'next'>>> = {
  command: { meaning: 'This was typed at the console.', next: 'You can type it again.' },
  action: {
    meaning: 'Something waits for you.',
    next: 'While it still waits, it stands under “Needs you” in the machine room, with a button.',
  },
  error: {
    meaning: 'Something went wrong.',
    next: 'Mend the cause, and try again. “Needs you” in the machine room lists whatever is held up.',
  },
  message: {
    meaning: 'This reports on the work, or is part of the display above it.',
    next: 'Nothing needs doing.',
  },
};

export function explain({ kind, text, plain }: LogLine): Explanation {
  if (kind === 'command') return { ...BY_KIND.command, anatomy: '', command: text };
  const [id, speaker = '', ending = ''] = /^([A-Z]{3})\d{3}([ADEIW])\b/.exec(text) ?? [];
  const entry = ENTRIES.find(({ pattern }) => pattern.test(text));
  const operand = entry?.pattern.exec(text)?.[1] ?? '';
  return {
    meaning: plain || entry?.meaning || BY_KIND[kind].meaning,
    anatomy: SPEAKERS[speaker]
      ? `${id} comes from ${SPEAKERS[speaker]}, and its last letter says that it ${ENDINGS[ending]}.`
      : '',
    next: entry?.next ?? BY_KIND[kind].next,
    command: entry?.command?.replace('$1', () => operand),
  };
}
