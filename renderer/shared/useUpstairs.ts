import { isOneOf, typed, UPSTAIRS, type Command } from '../../core/protocol';
import { useQuery } from './hooks';

/** Makes the command that types a line upstairs: at the 40 that has the link, or at any that is up. */
export function useUpstairs(): (text: string) => Command {
  const room = useQuery('room', {});
  const up = room?.systems.filter((one) => one.up && isOneOf(UPSTAIRS, one.name)) ?? [];
  const system = up.find(({ name }) => name === (room?.link.switch?.line ?? 'SYS2')) ?? up[0];
  return (text) => typed(system?.name ?? 'SYS2', text);
}
