import { DOWNSTAIRS, isOneOf, type SystemView, typed } from '../../../core/protocol';

/** The properties of a key that types a line at any system downstairs that is running. */
export function typedDownstairs(systems: SystemView[], text: string, hint?: string) {
  const system = systems.find(({ name, up }) => up && isOneOf(DOWNSTAIRS, name));
  if (!system) return { commands: [], disabled: true, hint: 'Every system downstairs is down.' };
  return { commands: [typed(system.name, text)], ...(hint && { hint }) };
}
