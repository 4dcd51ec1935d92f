/** The operations that are also functions, in their order after the imports. */

import { type OperationName, OPERATIONS } from './operations';
import { Import } from './scratch';

export const HELPERS = (Object.keys(OPERATIONS) as OperationName[]).filter(
  (name) => OPERATIONS[name].signature,
);

const FIRST_HELPER = Object.keys(Import).length;

export const helperIndex = (name: OperationName): number => FIRST_HELPER + HELPERS.indexOf(name);
