/** The four recipes of the JADE note, set out for the sample decks. */

export type RecipeStep =
  | { do: 'submit'; text: string; deck: string; after?: string }
  | { do: 'load'; text: string; volser: string; ring: boolean }
  /** A line `"NAME"` loses its quotes once the file exists. */
  | { do: 'type'; text: string; lines: string[]; reel?: string; file?: string }
  | { do: 'listing'; text: string; job: string };

export interface Recipe {
  title: string;
  steps: RecipeStep[];
}

const carry = (volser: string): RecipeStep => ({
  do: 'load',
  text: `Carry reel ${volser} here, then press ONLINE.`,
  volser,
  ring: false,
});

const blank = (volser: string): RecipeStep => ({
  do: 'load',
  text: `Load unlabelled reel ${volser} with its ring, then press ONLINE.`,
  volser,
  ring: true,
});

export const RECIPES: Recipe[] = [
  {
    title: 'A program, from the IBM to the NORD',
    steps: [
      {
        do: 'submit',
        text: 'NEWLIB writes the source on tape. Mount its reel when it asks.',
        deck: 'nord-source-1-out.jcl',
      },
      carry('JADE03'),
      {
        do: 'type',
        text: 'Read it into a file.',
        lines: ['(J-P)IBM-CHAR', 'M-T-1', '"RADIUS:SYMB"', '10', '80', 'YES'],
        reel: 'JADE03',
      },
      {
        do: 'type',
        text: 'Raise the beam energy, here or under Files.',
        lines: ['QED RADIUS', 'S/15.0/18.0/', 'W', 'EX'],
        file: 'RADIUS:SYMB',
      },
    ],
  },
  {
    title: 'The program, back to the IBM',
    steps: [
      blank('JADE04'),
      {
        do: 'type',
        text: 'Write the file that the first recipe made.',
        lines: ['(J-P)IBM-CHAR', 'RADIUS', 'M-T-1', '10', '80', 'YES', ''],
        reel: 'JADE04',
        file: 'RADIUS:SYMB',
      },
      {
        do: 'submit',
        text: 'NEWLIB adds it, and FORTRAN runs it. Mount its reel when it asks.',
        deck: 'nord-source-2-back.jcl',
        after: 'JADE04',
      },
      { do: 'listing', text: 'See what it printed.', job: 'RETURN' },
    ],
  },
  {
    title: 'Events, from the IBM to the NORD',
    steps: [
      {
        do: 'submit',
        text: 'FORTRAN makes events, and DUPDAT copies them to tape. Mount its reel when it asks.',
        deck: 'nord-events.jcl',
      },
      carry('JADE01'),
      {
        do: 'type',
        text: 'Read them into a file.',
        lines: ['(J-P)IBM-DATA', 'M-T-1', '"EVENTS:DATA"', 'VBS', 'VBS'],
        reel: 'JADE01',
      },
      {
        do: 'type',
        text: 'List them with YRVBS.',
        lines: ['(J-P)LIST-VBS EVENTS'],
        file: 'EVENTS:DATA',
      },
    ],
  },
  {
    title: 'Constants, from the NORD to the IBM',
    steps: [
      {
        do: 'type',
        text: 'Turn typed numbers into a binary record.',
        lines: ['(J-P)MAKE-DATA', 'SAMPLE-VALUES', '"CONSTANTS:DATA"', 'F', '2048'],
        file: 'SAMPLE-VALUES:SYMB',
      },
      blank('JADE02'),
      {
        do: 'type',
        text: 'Write it on the tape.',
        lines: ['(J-P)IBM-DATA', 'CONSTANTS', 'M-T-1', 'F', 'F', '2048', ''],
        reel: 'JADE02',
        file: 'CONSTANTS:DATA',
      },
      {
        do: 'submit',
        text: 'FORTRAN reads it. Mount its reel when it asks.',
        deck: 'nord-constants.jcl',
        after: 'JADE02',
      },
      { do: 'listing', text: 'See what it printed.', job: 'CONSTANT' },
    ],
  },
];
