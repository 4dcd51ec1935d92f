import { remedyMaker, type RemedyTable } from '../../protocol/remedies';

/** The remedies that the Dataway offers. */
export const DATAWAY_REMEDIES = {
  'take-job': {
    subject: 'TERMINAL',
    does: 'Signs on at a free terminal, and takes a job that waits for its user.',
  },
  'open-initiator': {
    subject: 'SYSTEM-NUMBER',
    does: 'Opens an initiator to class I, for a user who cannot start a job.',
  },
  'restart-line': {
    label: 'Restart its line',
    does: 'Restarts the line of a hung terminal, which signs its user off.',
  },
  'change-pen': { label: 'Change its pen', does: "Changes the plotter's dry pen." },
} satisfies RemedyTable;

export const datawayRemedy = remedyMaker(DATAWAY_REMEDIES);

type DatawayRemedies = typeof DATAWAY_REMEDIES;

declare module '../../protocol/remedies' {
  interface RemedyKinds extends DatawayRemedies {}
}
