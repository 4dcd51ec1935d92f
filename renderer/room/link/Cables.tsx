import { useRef, type CSSProperties } from 'react';
import { ADAPTER_40S, type Adapter40, type LinkView } from '../../../core/link/contract';
import { MODEL_195S, type Model195 } from '../../../core/protocol';
import { Arrow } from './Arrow';
import { run } from './route';
import { usePorts, type Ports } from './usePorts';

const MAX_BLOCKS_DRAWN = 4;
const TAGS = { heading: 'Heading', end: 'End' };

interface Cable {
  start: string;
  rest: string;
}

/** Each cable in the direction of a file going up: from a 195 to the box, from the box to a 40. */
function layCables(ports: Ports): Record<Model195 | Adapter40, Cable> {
  const ceilingY = Math.min(...MODEL_195S.map((system) => ports[system]!.y));
  const lay = (from: string, levelY: number, to: string): Cable => ({
    start: `${ports[from]!.x} ${ports[from]!.y}`,
    rest: run(ports[from]!, levelY, ports[to]!),
  });
  const pitch = ports.SY1!.size * 0.55;
  const from195 = (system: Model195, lane: number): Cable =>
    lay(system, ceilingY - (lane + 0.3) * pitch, `switch-${system}`);
  const to40 = (line: Adapter40, lane: number): Cable =>
    lay(`switch-${line}`, ports.tray!.y + lane * pitch, line);
  return {
    SY1: from195('SY1', 3),
    SY2: from195('SY2', 2),
    SY3: from195('SY3', 1),
    SYS2: to40('SYS2', 2),
    SYS4: to40('SYS4', -2),
  };
}

/** The lines between the 195s, the switch box and the adapters, and what is moving on them. */
export function Cables({ link }: { link: LinkView }) {
  const overlay = useRef<HTMLDivElement>(null);
  const ports = usePorts(overlay);
  const cables = ports && layCables(ports);
  const chosen: string[] = link.switch ? [link.switch.system, link.switch.line] : [];
  const first = link.switch && cables?.[link.switch.system];
  const second = link.switch && cables?.[link.switch.line];

  return (
    <div ref={overlay} className="cables" aria-hidden="true">
      <svg className="wiring">
        {cables &&
          [...MODEL_195S, ...ADAPTER_40S].map((name) => {
            const path = `M${cables[name].start}${cables[name].rest}`;
            return (
              <g key={name} data-state={chosen.includes(name) ? link.state : 'spare'}>
                <path className="sheath" d={path} />
                <path className="core" d={path} />
              </g>
            );
          })}
      </svg>
      {link.transfer && first && second && (
        <Traffic
          transfer={link.transfer}
          path={`M${first.start}${first.rest}L${second.start}${second.rest}`}
        />
      )}
    </div>
  );
}

function Traffic({
  transfer,
  path,
}: {
  transfer: NonNullable<LinkView['transfer']>;
  path: string;
}) {
  const {
    phase,
    blocks,
    transmission: { direction },
  } = transfer;
  const coming = direction === 'up' ? blocks : MAX_BLOCKS_DRAWN;
  const drawn = phase === 'blocks' ? Math.min(coming, MAX_BLOCKS_DRAWN) : 1;
  return Array.from({ length: drawn }, (_, index) => (
    <span
      key={`${phase} ${index}`}
      className="traffic"
      data-phase={phase}
      data-direction={direction}
      style={{ offsetPath: `path('${path}')`, '--place': (index + 0.5) / drawn } as CSSProperties}
    >
      {phase === 'blocks' ? <Arrow direction={direction} /> : TAGS[phase]}
    </span>
  ));
}
