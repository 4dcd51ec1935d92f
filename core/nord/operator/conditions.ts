/** What a shift can ask about the NORD. */

import { like, type Phrase } from '../../subsystem/conditions';

export const NORD_CONDITIONS: Phrase[] = [
  [
    'nord file NAME has N records',
    /^NORD FILE (\S+) HAS (\d{1,9}) RECORDS?$/,
    (pattern, count) => ({
      holds: (facts) =>
        facts
          .ask('nord', {})
          .files.filter(({ name }) => [name, name.split(':')[0]!].some(like(pattern)))
          .some(({ records }) => records === Number(count)),
    }),
  ],
  [
    'nord is at its prompt',
    /^NORD IS AT ITS PROMPT$/,
    () => ({ holds: (facts) => facts.ask('nord', {}).question?.prompt === '@' }),
  ],
];
