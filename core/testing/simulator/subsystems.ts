/** The list of the subsystems' hazards. A new subsystem adds its own here. */

import { DATAWAY_HAZARDS } from '../../dataway/testing/hazards';
import { DRUM_HAZARDS } from '../../drums/testing/hazards';
import { LINK_HAZARDS } from '../../link/testing/hazards';
import { NORD_HAZARDS } from '../../nord/testing/hazards';
import { BASE_HAZARDS } from './actions';

export const HAZARDS = [BASE_HAZARDS, LINK_HAZARDS, DATAWAY_HAZARDS, NORD_HAZARDS, DRUM_HAZARDS];
