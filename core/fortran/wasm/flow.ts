/**
 * Fits GO TOs to WebAssembly's nested blocks and loops, keeping the instructions in their order.
 * A backward jump makes a loop of everything that it spans. A jump into the middle of a loop names
 * an entrance, and each loop on the way in passes it on. A routine that has given way to the host
 * resumes through entrances too.
 */

import { type Effect, type Instruction, type Label, targetsOf } from '../ir';

/**
 * An engine is slow to compile deeply nested loops. Deeper than this, only innermost loops are kept
 * as loops. Any other jump back goes to the head of the enclosing loop, and from there to an
 * entrance.
 */
const MAX_LOOP_DEPTH = 8;

export interface Block {
  readonly kind: 'block';
  readonly index: number;
  readonly instructions: Instruction[];
  /** The innermost loop that holds it. */
  loop: Loop;
  /** Its number as an entrance, from 1, or 0 if it is not one. */
  entrance: number;
  /** The routine can give way just ahead of it, and go on from here. */
  resumes: boolean;
  /** Some jump comes back to it, so the routine must be able to give way here. */
  repeats: boolean;
}

export interface Loop {
  readonly kind: 'loop';
  readonly first: number;
  last: number;
  /** Null for the routine as a whole, which does not repeat. */
  readonly parent: Loop | null;
  readonly depth: number;
  readonly items: (Block | Loop)[];
}

export interface Flow {
  readonly blocks: readonly Block[];
  readonly root: Loop;
  readonly entranceCount: number;
  blockAt(label: Label): Block;
}

export const holds = (loop: Loop, block: Block): boolean =>
  loop.first <= block.index && block.index <= loop.last;

export const headsLoop = ({ loop, index }: Block): boolean =>
  loop.parent !== null && loop.first === index;

/** Whether a jump has to pass the head of a loop on its way. */
export function entersLoop(from: Block, to: Block): boolean {
  if (to.index <= from.index) return !headsLoop(to);
  return !holds(headsLoop(to) ? to.loop.parent! : to.loop, from);
}

export function analyseFlow(
  body: readonly Instruction[],
  entries: readonly Label[],
  givesWay: (effect: Effect) => boolean,
): Flow {
  const root: Loop = { kind: 'loop', first: 0, last: 0, parent: null, depth: 0, items: [] };
  const { blocks, labelled } = splitIntoBlocks(body, entries, givesWay, root);
  const blockAt = (label: Label) => labelled.get(label)!;
  const successors = ({ instructions }: Block) =>
    instructions.length === 0 ? [] : targetsOf(instructions.at(-1)!.effect).map(blockAt);
  root.last = blocks.length - 1;
  nestLoops(blocks, successors, root);

  const entrances = new Set(entries.map(blockAt));
  for (const block of blocks) {
    if (block.repeats) block.resumes = true;
    if (block.resumes) entrances.add(block);
    for (const to of successors(block)) if (entersLoop(block, to)) entrances.add(to);
  }
  let entranceCount = 0;
  for (const block of blocks) if (entrances.has(block)) block.entrance = ++entranceCount;
  return { blocks, root, entranceCount, blockAt };
}

/** Only a block's last instruction can leave it, and the last block is empty. */
function splitIntoBlocks(
  body: readonly Instruction[],
  entries: readonly Label[],
  givesWay: (effect: Effect) => boolean,
  loop: Loop,
) {
  const used = new Set(entries);
  for (const { effect } of body) for (const label of targetsOf(effect)) used.add(label);

  const blocks: Block[] = [];
  const labelled = new Map<Label, Block>();
  const start = (resumes: boolean) => {
    const index = blocks.length;
    blocks.push({
      kind: 'block',
      index,
      instructions: [],
      loop,
      entrance: 0,
      resumes,
      repeats: false,
    });
    return blocks[index]!;
  };
  let current = start(false);
  for (const instruction of body) {
    const { effect } = instruction;
    if (effect.kind === 'label') {
      if (!used.has(effect.label)) continue;
      if (current.instructions.length > 0) current = start(false);
      labelled.set(effect.label, current);
      continue;
    }
    current.instructions.push(instruction);
    if (givesWay(effect)) current = start(true);
    else if (effect.kind === 'return' || targetsOf(effect).length > 0) current = start(false);
  }
  return { blocks, labelled };
}

function nestLoops(blocks: Block[], successors: (block: Block) => Block[], root: Loop): void {
  const ends = new Int32Array(blocks.length).fill(-1);
  for (const block of blocks) {
    for (const { index } of successors(block)) if (index <= block.index) ends[index] = block.index;
  }
  // Where two loops overlap, the earlier grows to hold the later.
  const later: number[] = [];
  const hasInner = new Set<number>();
  for (let first = blocks.length - 1; first >= 0; first--) {
    if (ends[first]! < 0) continue;
    while (later.length > 0 && later.at(-1)! <= ends[first]!) {
      ends[first] = Math.max(ends[first]!, ends[later.pop()!]!);
      hasInner.add(first);
    }
    later.push(first);
  }

  let loop = root;
  for (const block of blocks) {
    while (loop.last < block.index) loop = loop.parent!;
    const last = ends[block.index]!;
    block.repeats = last >= 0;
    if (block.repeats && (loop.depth < MAX_LOOP_DEPTH || !hasInner.has(block.index))) {
      const parent = loop;
      loop = { kind: 'loop', first: block.index, last, parent, depth: parent.depth + 1, items: [] };
      parent.items.push(loop);
    }
    block.loop = loop;
    loop.items.push(block);
  }
}
