import type { ReactNode } from 'react';
import { ADAPTER_40S } from '../../core/link/contract';
import {
  formatTime,
  isOneOf,
  MODEL_195S,
  SYSTEM_MODELS,
  type RoomView,
  type SystemName,
} from '../../core/protocol';
import { useClock } from '../shared/hooks';

interface Lamp {
  legend: string;
  colour: 'green' | 'amber' | 'red';
  lit: boolean;
  meaning: string;
}

function lampsOf(name: SystemName, { systems, link, drives }: RoomView): Lamp[] {
  const { up, initiators } = systems.find((system) => system.name === name)!;
  const downstairsMonitor = isOneOf(MODEL_195S, name) && link.monitors195[name];
  const monitor = downstairsMonitor || (isOneOf(ADAPTER_40S, name) && link.monitors40[name]);
  const switchedHere = link.switch?.system === name || link.switch?.line === name;
  const busy =
    initiators.some(({ job }) => job) ||
    drives.some(({ user, motion }) => user === name && motion !== 'still') ||
    (switchedHere && link.transfer !== null);
  const lamps: Lamp[] = [
    { legend: 'System', colour: 'green', lit: up && busy, meaning: 'Lit while it is working' },
    { legend: 'Wait', colour: 'amber', lit: up && !busy, meaning: 'Lit while it waits for work' },
    { legend: 'Check', colour: 'red', lit: !up, meaning: 'Lit when the system is down' },
  ];
  if (!isOneOf(MODEL_195S, name) && !isOneOf(ADAPTER_40S, name)) return lamps;
  const connected = switchedHere && link.state === 'connected';
  return [
    ...lamps,
    {
      legend: downstairsMonitor || 'Monitor',
      colour: 'amber',
      lit: Boolean(monitor),
      meaning: 'Lit while a link monitor is loaded here',
    },
    { legend: 'Link', colour: 'green', lit: connected, meaning: link.summary },
  ];
}

function Clock() {
  const clock = useClock();
  if (!clock) return null;
  return (
    <p className="masthead-clock">
      {formatTime(clock.nowUs)}
      <small>{clock.pace.replace('-', ' ').replace('x', '×')}</small>
    </p>
  );
}

interface Props {
  system: SystemName;
  room: RoomView | undefined;
  children: ReactNode;
}

/** The machine's name bar, with its lamps and clock. */
export function Masthead({ system, room, children }: Props) {
  return (
    <header className="masthead">
      <h1>
        {system} <small>System/{SYSTEM_MODELS[system].replace('/', ' Model ')}</small>
      </h1>
      <div className="masthead-lamps">
        {room &&
          lampsOf(system, room).map(({ legend, colour, lit, meaning }) => (
            <span
              key={legend}
              role="img"
              aria-label={`${legend} lamp ${lit ? 'on' : 'off'}`}
              title={meaning}
              className={lit ? `masthead-lamp lit ${colour}` : 'masthead-lamp'}
            >
              {legend}
            </span>
          ))}
      </div>
      <Clock />
      {children}
    </header>
  );
}
