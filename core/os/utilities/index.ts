import { done } from '../../sim/task';
import type { Program } from '../program';
import { iebcopy } from './iebcopy';
import { iebgener } from './iebgener';
import { iebupdte } from './iebupdte';
import { iehlist } from './iehlist';
import { iehprogm } from './iehprogm';
import type { Volumes } from './system-utility';

export function utilities(volumes: Volumes): Record<string, Program> {
  return {
    // It does nothing: the step's DD statements do the work.
    IEFBR14: { run: () => done(0) },
    IEBCOPY: iebcopy(volumes),
    IEBGENER: iebgener,
    IEBUPDTE: iebupdte,
    IEHLIST: iehlist(volumes),
    IEHPROGM: iehprogm(volumes),
  };
}
