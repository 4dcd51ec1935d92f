/** The list of subsystems. A new one is added here, and the types insist that it is. */

import { dataway } from '../dataway';
import { drums } from '../drums';
import { link } from '../link';
import { nord } from '../nord';
import type { Command } from '../protocol';
import { base } from '../subsystem/base';
import { Dispatch } from '../subsystem/dispatch';
import { joined } from '../subsystem/subsystem';

export const SUBSYSTEMS = joined(base, joined(link, joined(dataway, joined(nord, drums))));

export type Subsystems = typeof SUBSYSTEMS;
export type Parts = ReturnType<Subsystems['open']>['parts'];

export const DISPATCH = new Dispatch<Parts>(SUBSYSTEMS.commands);
export const commandSchema = DISPATCH.schema;

/** The script line that a command stands for. */
export const formatCommand = (command: Command): string => DISPATCH.lineOf(command);
