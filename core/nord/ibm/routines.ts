/** The IBM's FORTRAN routines for the NORD's 48-bit reals. */

import type { Argument, Call, SuppliedRoutine } from '../../fortran/api';
import { numberArgument } from '../../fortran/supplied-arguments';
import { readDecimal, readHexFloat, writeDecimal, writeHexFloat } from '../../media/hex-float';
import type { Task } from '../../sim/task';
import { isReal48, readReal48, real48, REAL48_BYTES } from '../codes/real48';

const VALUE_US = 2;
const VALUES_PER_CHARGE = 256;
/** Beyond System/360's range, and within a double's. */
const TOO_LARGE = 1e100;

const RUBBISH_CODE = 8;

const sizeOf = ({ type }: Argument): 4 | 8 => (type === 'R8' ? 8 : 4);

/** Converts as many values as the third argument says, or one. They may be converted in place. */
function* convert(
  call: Call,
  [from, to]: [number, number],
  one: (bytes: Uint8Array) => Uint8Array,
): Task {
  const count = call.args.length > 2 ? Math.trunc(numberArgument(call, 2, 'integer')) : 1;
  if (count <= 0) return;
  const source = call.arg(0).read(count * from);
  const result = new Uint8Array(count * to);
  for (let index = 0; index < count; index++) {
    if (index % VALUES_PER_CHARGE === 0) {
      yield* call.instance.host.compute(Math.min(VALUES_PER_CHARGE, count - index) * VALUE_US);
    }
    result.set(one(source.subarray(index * from, (index + 1) * from)), index * to);
  }
  call.arg(1).write(result);
}

/**
 * A caller that gives no NBAD cannot learn of a bad value and would go on with it, so the run is
 * stopped.
 */
function stopAtRubbish(call: Call, number: number): never {
  const { unit, line } = call.source;
  call.instance.host.tell(
    `NDREAL: VALUE ${number} IS NOT A NORD REAL, IN ${unit} AT LINE ${line}`,
    'Its six bytes are some other data. At the NORD, a number typed without its decimal point is a shorter integer, and moves all that follow it.',
  );
  return call.stop(RUBBISH_CODE);
}

export const NORD_ROUTINES: SuppliedRoutine[] = [
  {
    // CALL NDREAL(NORD, X, N, NBAD)
    name: 'NDREAL',
    *run(call) {
      const size = sizeOf(call.arg(1));
      const counts = call.args.length > 3;
      let [number, bad] = [0, 0];
      yield* convert(call, [REAL48_BYTES, size], (nord) => {
        number++;
        const rubbish = !isReal48(nord);
        if (rubbish && !counts) stopAtRubbish(call, number);
        const value = Math.max(-TOO_LARGE, Math.min(TOO_LARGE, readReal48(nord)));
        const bytes = new Uint8Array(8);
        const vanished = value === 0 && nord.subarray(2).some(Boolean);
        if (writeHexFloat(bytes, 0, 8, value) !== 'ok' || vanished || rubbish) bad++;
        // Rounded, as a constant is, so that 0.1 at the NORD equals 0.1 in the program.
        if (size === 4) writeDecimal(bytes, 0, 4, readDecimal(bytes, 0, 8));
        return bytes.subarray(0, size);
      });
      if (counts) call.arg(3).integer = bad;
      return undefined;
    },
  },
  {
    // CALL NDPACK(X, NORD, N)
    name: 'NDPACK',
    *run(call) {
      const size = sizeOf(call.arg(0));
      yield* convert(call, [size, REAL48_BYTES], (bytes) => real48(readHexFloat(bytes, 0, size)));
      return undefined;
    },
  },
];
