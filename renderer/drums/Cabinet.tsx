import { type CSSProperties, useId, useRef } from 'react';
import { DRUM_FAULTS, type DrumFault, type DrumView } from '../../core/drums/contract';
import { MS, type Outcome } from '../../core/protocol';
import { CommandButton } from '../shared/CommandButton';
import { Lamp } from '../shared/Lamp';
import { grouped } from '../shared/quantities';
import { useFreePlay } from '../shared/hooks';
import { Rotor } from './Rotor';

const FAULT_NAMES: Record<DrumFault, string> = {
  'not-ready': 'Not ready',
  'data-check': 'Data checks',
  'bad-track': 'Bad track',
  'dead-channel': 'Dead channel',
  slow: 'Slow rotation',
};

const STATE_NAMES: Record<DrumView['state'], string> = {
  idle: 'Ready',
  searching: 'Searching',
  reading: 'Reading',
  writing: 'Writing',
  stopped: 'Stopped',
};

interface Props {
  drum: DrumView;
  number: number;
  onOutcome: (outcome: Outcome) => void;
}

function FaultMenu({ drum, number, onOutcome }: Props) {
  const id = useId();
  const card = useRef<HTMLDivElement>(null);
  const anchor = `--${drum.name}-faults`;
  return (
    <>
      <button
        type="button"
        className="button"
        style={{ anchorName: anchor } as CSSProperties}
        popoverTarget={id}
        aria-haspopup="dialog"
        aria-label={`Fail drum ${number}`}
      >
        Fail…
      </button>
      <div
        ref={card}
        id={id}
        className="drum-faults"
        style={{ positionAnchor: anchor } as CSSProperties}
        popover="auto"
        role="dialog"
        aria-label={`Faults of drum ${number}`}
      >
        {(Object.keys(DRUM_FAULTS) as DrumFault[]).map((mode) => (
          <CommandButton
            key={mode}
            disabled={mode === drum.fault}
            commands={[{ type: 'fail', device: drum.name, mode }]}
            onOutcome={(outcome) => {
              card.current?.hidePopover();
              onOutcome(outcome);
            }}
          >
            {FAULT_NAMES[mode]} <span>{DRUM_FAULTS[mode]}</span>
          </CommandButton>
        ))}
      </div>
    </>
  );
}

/** One 2301 with its channel program. */
export function Cabinet({ paused, ...props }: Props & { paused: boolean }) {
  const { drum, number, onOutcome } = props;
  const { fault, state, program } = drum;
  const breakable = useFreePlay();
  const active = state !== 'idle' && state !== 'stopped';
  return (
    <section className="drum-cabinet" aria-label={`Drum ${number}`}>
      <header>
        <h2>Drum {number}</h2>
        <Lamp state={fault ? 'fault' : 'on'}>
          {fault ? FAULT_NAMES[fault] : STATE_NAMES[state]}
        </Lamp>
        {fault && (
          <CommandButton
            className="button primary"
            aria-label={`Repair drum ${number}`}
            commands={[{ type: 'repair', device: drum.name }]}
            onOutcome={onOutcome}
          >
            Repair
          </CommandButton>
        )}
        {breakable && <FaultMenu {...props} />}
      </header>
      <Rotor drum={drum} paused={paused} />
      <div
        className="drum-program"
        role="group"
        aria-label={`Channel program of drum ${number}`}
        tabIndex={0}
      >
        <h3 className="plate">Channel program</h3>
        {program.length === 0 && <p>None has run yet. Its 8-byte commands will show here.</p>}
        <ol>
          {program.map(({ address, text, name, current }) => (
            <li key={address} aria-current={current && active ? 'step' : undefined}>
              <code>{text}</code> {name}
            </li>
          ))}
        </ol>
      </div>
      <footer>
        <span>IBM 2301, unit {drum.unit}</span>
        <span>{state === 'stopped' ? 'Not turning' : `${drum.revolutionUs / MS} ms a turn`}</span>
        <span>{grouped(drum.excps)} EXCPs</span>
        <span>{grouped(drum.retries)} retried</span>
      </footer>
    </section>
  );
}
