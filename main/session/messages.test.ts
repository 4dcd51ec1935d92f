import fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { commandSchema } from '../../core/installation';
import { SUBSYSTEMS } from '../../core/installation/subsystems';
import { Centre } from '../../core/testing/centre';
import { checked, named } from './messages';
import { ALL_REQUESTS } from './requests';

const anything = fc.anything({
  key: fc.constantFrom('type', 'text', 'console', 'limit', 'name', 'bytes', '__proto__', 'a\nb'),
  withBigInt: true,
  withDate: true,
  withMap: true,
  withSet: true,
  withTypedArray: true,
  withSparseArray: true,
  withNullPrototype: true,
});
const REFUSAL = /^Refused a malformed .{1,300}$/;

/** Either the check refuses in one short line, or it gives back what `accepts` takes. */
function verdict<T>(check: () => T, accepts: (value: T) => boolean): boolean {
  try {
    return accepts(check());
  } catch (error) {
    return REFUSAL.test((error as Error).message);
  }
}

test('anything at all is refused as a command in one line, or is one', () => {
  const type = fc.constantFrom(...Object.keys(SUBSYSTEMS.commands));
  const nearly = fc.tuple(type, anything).map(([name, rest]) => ({ ...Object(rest), type: name }));
  const property = fc.property(fc.oneof(anything, nearly), (message) =>
    verdict(
      () => checked('command', commandSchema, message),
      (command) => commandSchema.safeParse(command).success,
    ),
  );
  fc.assert(property, { seed: 40, numRuns: 1500 });
});

test.each([
  ['query', () => new Centre().installation.querySchemas],
  [
    'request',
    () =>
      Object.fromEntries(
        Object.entries(ALL_REQUESTS).map(([name, { takes }]) => [name, z.strictObject(takes)]),
      ),
  ],
])('anything at all is refused as a %s in one line, or names one', (what, schemasOf) => {
  const schemas = schemasOf();
  const names = Object.keys(schemas);
  const name = fc.oneof(fc.constantFrom(...names, 'constructor', '__proto__'), anything);
  const property = fc.property(name, anything, (given, args) =>
    verdict(
      () => checked(what, named<z.ZodType>(what, schemas, given), args),
      () => names.includes(given as string),
    ),
  );
  fc.assert(property, { seed: 40, numRuns: 1500 });
});

test('a refusal does not repeat a huge message', () => {
  const message = { type: 'demo', ['x'.repeat(2 ** 20)]: 1 };
  expect(() => checked('command', commandSchema, message)).toThrow(REFUSAL);
});
