/** Puts a linked program's functions together as a WebAssembly module. */

import type { Task } from '../../sim/task';
import type { Effect } from '../ir';
import { GIVE_WAY, mapInSlices } from '../slices';
import {
  assemble,
  call,
  callIndirect,
  type Code,
  END,
  F64,
  I32,
  i32,
  local,
  sized,
  unsigned,
  type ValueType,
  vector,
} from './encoding';
import { analyseFlow, type Flow } from './flow';
import { chooseHotBlocks } from './hot-code';
import type { LinkedProgram, Procedure, Waypoint } from './linked-program';
import { calledFrom, REQUEST, WAYPOINT } from './memory-map';
import { HELPERS, OPERATIONS } from './operations';
import { type ModuleContext, reportQueuedFaults, RoutineCoder, STARTER_TYPE } from './routine';
import { declareLocals, Import } from './scratch';
import { KERNEL_NAMES, KERNEL_PARAMETERS, kernelBodies } from './vectors/kernels';

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const Section = { type: 1, import: 2, function: 3, table: 4, export: 7, element: 9, code: 10 };
const FUNCTION_REFERENCE = 0x70;

const signature = (operands: readonly ValueType[], ...results: ValueType[]): Code => [
  0x60,
  vector(operands),
  vector(results),
];
const Type = {
  starter: STARTER_TYPE,
  routine: 1,
  library: 2,
  reportFaults: 3,
  recursion: 4,
  kernel: 5,
};
const TYPES = [
  signature([], I32),
  signature([I32, I32], I32),
  signature([I32, F64, F64, F64, F64], F64),
  signature([]),
  signature([I32]),
  signature(new Array<ValueType>(KERNEL_PARAMETERS).fill(I32), I32),
];

const name = (text: string) => vector([...text].map((letter) => letter.charCodeAt(0)));
const section = (id: number, items: readonly Code[]): Code => [id, sized(vector(items))];

interface WasmFunction {
  readonly type: number;
  readonly body: Code;
}

export interface Generated {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly waypoints: readonly Waypoint[];
}

/**
 * The module exports `start(procedure)` and `resume(routine, entrance)`. Its table has a function
 * that starts each procedure, and after those the routines.
 */
export function* generateModule(program: LinkedProgram): Task<Generated> {
  const { routines, procedures } = program;
  const firstRoutineFunction = Object.keys(Import).length + HELPERS.length + KERNEL_NAMES.length;
  const givesWay = yield* findWhatGivesWay(program);
  const flows = yield* mapInSlices(routines, ({ body, entries }) =>
    analyseFlow(
      body,
      entries.map(({ label }) => label),
      givesWay,
    ),
  );
  const context: ModuleContext = {
    program,
    flows,
    hotBlocks: chooseHotBlocks(flows),
    waypoints: [{ routine: -1, place: { routine: '', line: 0 } }],
    counts: { sums: 0, vectorLoops: 0 },
    firstRoutineFunction,
    givesWay,
    entranceOf: (routine, entry) =>
      flows[routine]!.blockAt(routines[routine]!.entries[entry]!.label).entrance,
  };

  const firstStarter = firstRoutineFunction + routines.length;
  const firstExport = firstStarter + procedures.size;
  const routineInTable = i32.add(local(0).get, i32.const(procedures.size + 1));
  const bodies: Code[] = [];
  for (const index of routines.keys()) {
    bodies.push(yield* new RoutineCoder(context, index).generate());
    yield GIVE_WAY;
  }
  const functions: WasmFunction[] = [
    ...HELPERS.map((operation, index) => ({ type: TYPES.length + index, body: helper(operation) })),
    ...kernelBodies(context.counts.vectorLoops > 0).map((body) => ({ type: Type.kernel, body })),
    ...bodies.map((body) => ({ type: Type.routine, body })),
    ...[...procedures.values()].map((procedure) => starter(procedure, context)),
    { type: Type.routine, body: [0, local(0).get, callIndirect(Type.starter), END] },
    {
      type: Type.routine,
      body: [0, local(1).get, i32.const(1), routineInTable, callIndirect(Type.routine), END],
    },
  ];
  const table = [
    ...[...procedures.values()].map((_, index) => firstStarter + index),
    ...routines.map((_, index) => firstRoutineFunction + index),
  ];

  const helperTypes = HELPERS.map((operation) => {
    const { operands, result } = OPERATIONS[operation].signature!;
    return signature(operands, result);
  });
  const imports = (Object.keys(Import) as (keyof typeof Import)[]).map((field) => [
    [name('host'), name(field)],
    [0x00, Type[field]],
  ]);
  const bytes = assemble(
    HEADER,
    section(Section.type, [...TYPES, ...helperTypes]),
    section(Section.import, [...imports, [name('host'), name('memory'), 0x02, 0x00, 0]]),
    section(
      Section.function,
      functions.map(({ type }) => type),
    ),
    // The first place is left empty, so that calling through a word of zeros is caught.
    section(Section.table, [[FUNCTION_REFERENCE, 0x00, unsigned(table.length + 1)]]),
    section(Section.export, [
      [name('start'), 0x00, unsigned(firstExport)],
      [name('resume'), 0x00, unsigned(firstExport + 1)],
    ]),
    section(Section.element, [[0x00, i32.const(1), END, vector(table.map(unsigned))]]),
    section(
      Section.code,
      functions.map(({ body }) => sized(body)),
    ),
  );
  return { bytes, waypoints: context.waypoints };
}

/** A call comes straight back only from a routine that has no loop, call or request. */
function* findWhatGivesWay({
  routines,
  procedures,
}: LinkedProgram): Task<(effect: Effect) => boolean> {
  const asks = ({ kind }: Effect) => kind === 'call' || kind === 'request';
  const hasLoop = ({ root }: Flow) => root.items.some(({ kind }) => kind === 'loop');
  const isStraight = yield* mapInSlices(
    routines,
    ({ body }) => !body.some(({ effect }) => asks(effect)) && !hasLoop(analyseFlow(body, [], asks)),
  );
  return (effect) => {
    if (effect.kind !== 'call' || typeof effect.callee !== 'string') return asks(effect);
    const procedure = procedures.get(effect.callee)!;
    return procedure.kind === 'supplied' || !isStraight[procedure.routine];
  };
}

function helper(operation: (typeof HELPERS)[number]): Code {
  const { code, faults, signature: shape } = OPERATIONS[operation];
  const { operands } = shape!;
  return [
    declareLocals(operands.length),
    operands.map((_, index) => local(index).get),
    code,
    faults ? reportQueuedFaults : [],
    END,
  ];
}

function starter(procedure: Procedure, context: ModuleContext): WasmFunction {
  const code =
    procedure.kind === 'supplied'
      ? [i32.store(REQUEST, i32.const(-procedure.number)), i32.const(1)]
      : [
          i32.store(calledFrom(procedure.routine), i32.load(WAYPOINT)),
          i32.const(context.entranceOf(procedure.routine, procedure.entry)),
          i32.const(0),
          call(context.firstRoutineFunction + procedure.routine),
        ];
  return { type: Type.starter, body: [0, code, END] };
}
