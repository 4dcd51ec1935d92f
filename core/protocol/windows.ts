/** The kinds of window. */

/** There is one window of each kind, except that each console and each terminal has its own. */
export const WINDOWS = {
  room: { title: 'Machine room', summary: 'Both floors, live' },
  console: { title: 'Console', summary: 'Type commands at one system' },
  terminal: { title: 'Dataway terminal', summary: 'Talk to your own program' },
  shift: { title: 'Shifts', summary: 'Work a night with a job to do; snapshots and reset' },
  reader: { title: 'Card reader', summary: 'Feed in a ready deck, or punch your own' },
  listings: { title: 'Job listings', summary: 'What each job printed, and how it ended' },
  tapes: { title: 'Tape drives and library', summary: 'Mount, import and export reels' },
  browser: { title: 'Packs and data sets', summary: 'Look inside any pack or reel' },
  kcrt: { title: 'KCRT display', summary: 'The screens that have reached the forecasters' },
  teletype: { title: 'Teletype', summary: 'Bulletins as they print, and their routes' },
  fax: { title: 'Facsimile', summary: 'Weather charts, line by line' },
  line: { title: 'Line monitor', summary: 'Every byte that crosses the link, decoded' },
  nord: { title: 'NORD', summary: 'The minicomputer, its tape unit and its files' },
  drums: { title: 'Drums', summary: 'TRINITY streaming through two 2301s' },
  manual: { title: 'Manual', summary: 'How all of it works' },
} satisfies Record<string, { title: string; summary: string }>;

export type WindowKind = keyof typeof WINDOWS;
export const WINDOW_KINDS = Object.keys(WINDOWS) as [WindowKind, ...WindowKind[]];
