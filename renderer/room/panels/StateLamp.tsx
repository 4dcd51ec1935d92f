import type { TransmissionView } from '../../../core/link/contract';
import { Lamp, type LampState } from '../../shared/Lamp';

const STATES: Record<TransmissionView['state'], { lamp: LampState; legend: string }> = {
  queued: { lamp: 'waiting', legend: 'Queued' },
  sending: { lamp: 'waiting', legend: 'Sending' },
  'on-tape': { lamp: 'waiting', legend: 'On tape' },
  delivered: { lamp: 'on', legend: 'Delivered' },
  'not-sent': { lamp: 'fault', legend: 'Not sent' },
};

export function StateLamp({ state }: Pick<TransmissionView, 'state'>) {
  return <Lamp state={STATES[state].lamp}>{STATES[state].legend}</Lamp>;
}
