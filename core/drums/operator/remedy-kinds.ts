import { remedyMaker, type RemedyTable } from '../../protocol/remedies';

/** The remedies that the drums offer. */
export const DRUMS_REMEDIES = {
  'resume-run': { label: 'Resume the run', does: 'Resumes a TRINITY run that has stopped.' },
  'repair-and-resume': {
    subject: 'DEVICE+DEVICE',
    does: 'Repairs every device that stops a TRINITY run, and resumes the run.',
  },
  'give-up-run': {
    label: 'Give up, and delete its checkpoint',
    does: 'Gives up a TRINITY run, and deletes its checkpoint.',
  },
} satisfies RemedyTable;

export const drumsRemedy = remedyMaker(DRUMS_REMEDIES);

type DrumsRemedies = typeof DRUMS_REMEDIES;

declare module '../../protocol/remedies' {
  interface RemedyKinds extends DrumsRemedies {}
}
