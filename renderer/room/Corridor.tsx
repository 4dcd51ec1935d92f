import { TERMINALS } from '../../core/dataway/contract';
import { WINDOWS, type RoomView, type WindowKind } from '../../core/protocol';
import { CommandButton } from '../shared/CommandButton';
import { openWindow } from '../shared/desktop';
import { Lamp } from '../shared/Lamp';
import { typedDownstairs } from './link/typedDownstairs';
import { useDevice } from './parts/devices';
import { ServiceKey } from './parts/ServiceKey';
import './corridor.css';

/** A small picture of each machine's front, as an SVG path on a 16 by 16 grid. */
const PICTURES = {
  teletype: 'M5 7V2h6v5M2 7h12l1 7H1zM4 11h8',
  fax: 'M1 3h14v4H1zM3 7v7h10V7M5 12q2-4 3-2t3-1',
  line: 'M1 2h14v12H1zM3 10h2V6h3v4h3V6h2',
  terminal: 'M2 2h12v8H2zM1 14l2-2h10l2 2z',
  nord: 'M3 1h10v14H3zM8 3a2 2 0 1 0 .01 0M5 10h6M5 12.5h6',
  drums: 'M3 4c0-3 10-3 10 0s-10 3-10 0v8c0 3 10 3 10 0V4',
} satisfies Partial<Record<WindowKind, string>>;

interface DoorProps {
  kind: keyof typeof PICTURES;
  label: string;
  target?: string;
  /** The devices that can be failed or repaired from this door. */
  device?: string;
  /** Only the first door of a group shows a picture. */
  first?: boolean;
}

function Door({ kind, label, target, device = '', first = false }: DoorProps) {
  const failed = Boolean(useDevice(device)?.fault);
  return (
    <div className="door" data-failed={failed}>
      <button type="button" title={WINDOWS[kind].summary} onClick={() => openWindow(kind, target)}>
        {first && (
          <svg viewBox="0 0 16 16" aria-hidden="true">
            <path d={PICTURES[kind]} />
          </svg>
        )}
        {label}
        {failed && <span className="visually-hidden">, failed</span>}
      </button>
      <ServiceKey name={device} />
    </div>
  );
}

/** The doors to the equipment that has a room of its own, and the switch for the day's schedule. */
export function Corridor({ room: { link, systems } }: { room: RoomView }) {
  return (
    <nav className="corridor" aria-label="Down the corridor">
      <CommandButton
        className="production"
        role="switch"
        aria-checked={link.production}
        aria-label="Production"
        {...typedDownstairs(
          systems,
          link.production ? 'P PROD' : 'S PROD',
          "The day's schedule of 600 products",
        )}
      >
        <Lamp state={link.production ? 'on' : 'off'}>
          Production {link.production ? 'on' : 'off'}
        </Lamp>
      </CommandButton>
      <div>
        <Door kind="teletype" label="Teletype" first />
        <Door kind="fax" label="Fax" first />
        <Door kind="line" label="Line" first />
      </div>
      <div>
        <Door kind="terminal" label="PDP9L" device="PDP9L" first />
        {TERMINALS.map((name) => (
          <Door key={name} kind="terminal" label={name} target={name} device={name} />
        ))}
        <Door kind="terminal" label="Plotter" target="T4002" device="PLOTTER" />
      </div>
      <div>
        <Door kind="nord" label="NORD" device="NORD" first />
        <Door kind="nord" label="M-T-1" device="M-T-1" />
        <Door kind="nord" label="L-P" device="L-P" />
      </div>
      <div>
        <Door kind="drums" label="Drum 1" device="drum1" first />
        <Door kind="drums" label="Drum 2" device="drum2" />
      </div>
    </nav>
  );
}
