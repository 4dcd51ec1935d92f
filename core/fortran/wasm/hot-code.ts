/**
 * Floating point takes a few hundred bytes of code an operation. It is written out in full where
 * speed is likely to matter, and called elsewhere, so that a long program still loads quickly.
 */

import { type Term, termsOf, visitTerms } from '../ir';
import type { Block, Flow } from './flow';
import { OPERATIONS } from './operations';

const MAX_PROGRAM_BYTES = 400_000;
const MAX_ROUTINE_BYTES = 100_000;
/** A routine this short may well be called from a loop. */
const SHORT_ROUTINE_INSTRUCTIONS = 60;

function lengthyBytes({ instructions }: Block): number {
  let bytes = 0;
  const count = (term: Term) => {
    const operation = term.kind === 'operation' && OPERATIONS[term.name];
    if (operation && operation.signature) bytes += operation.code.length;
  };
  for (const { effect } of instructions)
    for (const term of termsOf(effect)) visitTerms(term, count);
  return bytes;
}

/**
 * Chooses the blocks whose floating point is written out in full. There is room for only so many,
 * and the deepest loops come first.
 */
export function chooseHotBlocks(flows: readonly Flow[]): Set<Block> {
  const candidates = flows.flatMap(({ blocks }) => {
    const size = blocks.reduce((sum, { instructions }) => sum + instructions.length, 0);
    const routine = { bytes: 0 };
    return blocks
      .filter(({ loop }) => loop.depth > 0 || size <= SHORT_ROUTINE_INSTRUCTIONS)
      .map((block) => ({ block, routine }));
  });
  candidates.sort((a, b) => b.block.loop.depth - a.block.loop.depth);

  const hot = new Set<Block>();
  let programBytes = 0;
  for (const { block, routine } of candidates) {
    if (programBytes > MAX_PROGRAM_BYTES) break;
    const bytes = lengthyBytes(block);
    if (routine.bytes + bytes > MAX_ROUTINE_BYTES) continue;
    routine.bytes += bytes;
    programBytes += bytes;
    hot.add(block);
  }
  return hot;
}
