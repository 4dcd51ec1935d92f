/** The bridge's requests for drafts. */

import { Drafts } from '../drafts';
import { causeOf } from '../files/cause';
import type { Desktop } from './desktop';
import type { Handlers } from './requests';

let drafts: Drafts | undefined;

/** The app keeps one data folder until it quits. */
const draftsOf = ({ home }: Desktop): Drafts => (drafts ??= new Drafts(home.directory));

export const DRAFT_REQUESTS: Pick<Handlers, 'drafts' | 'keepDraft'> = {
  drafts({ kind }, desktop) {
    try {
      return { ok: true, drafts: draftsOf(desktop).of(kind) };
    } catch (error) {
      const message = `What you last typed here cannot be read from the data folder: ${causeOf(error)}.`;
      return { ok: false, message };
    }
  },

  keepDraft({ kind, name, text }, desktop) {
    try {
      draftsOf(desktop).keep(kind, name, text);
      return { ok: true, message: '' };
    } catch (error) {
      const message = `What you type here cannot be kept in the data folder: ${causeOf(error)}. Save it elsewhere before you close this window.`;
      return { ok: false, message };
    }
  },
};
