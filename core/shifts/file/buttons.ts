/** How `withhold`, `routine` and `press` name the buttons in the list of needs. */

import { SUBSYSTEMS } from '../../installation/subsystems';
import type { Remedy, RemedyTable } from '../../protocol';
import { ENGINEER_REMEDIES } from '../play/engineer';
import type { SourceLine } from './field';
import { idsOfReleasedLabel } from './released-labels';

/** Every kind of remedy that a shift can offer. */
export const REMEDIES: RemedyTable = { ...SUBSYSTEMS.remedies, ...ENGINEER_REMEDIES };

export interface ButtonName extends SourceLine {
  /**
   * The ids that it stands for, or none if it means nothing. A kind without its subject, such as
   * `repair`, stands for every remedy of that kind.
   */
  ids: string[];
}

function isId(text: string): boolean {
  const [, kind = '', subject] = /^([^:]+)(?::(\S+))?$/.exec(text) ?? [];
  return Object.hasOwn(REMEDIES, kind) && (!subject || 'subject' in REMEDIES[kind]!);
}

export function readButtonName(place: SourceLine): ButtonName {
  const text = place.text.toLowerCase();
  return { ...place, ids: isId(text) ? [text] : idsOfReleasedLabel(text) };
}

/** Only `withhold` also takes the word `all`. */
export function readWithheld(place: SourceLine): ButtonName {
  const isAll = place.text.toLowerCase() === 'all';
  return isAll ? { ...place, ids: Object.keys(REMEDIES) } : readButtonName(place);
}

export function isNamed({ id }: Remedy, { ids }: ButtonName): boolean {
  return ids.some((one) => id === one || id.startsWith(`${one}:`));
}
