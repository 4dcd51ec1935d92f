import { useRef, useState } from 'react';
import { ADAPTER_40S, type LinkView } from '../../../core/link/contract';
import { MODEL_195S, type Model195 } from '../../../core/protocol';
import { bridge } from '../../shared/bridge';
import { useRefusal } from '../../shared/useRefusal';
import { useSpotlit } from '../parts/spotlight';
import { Knob } from './Knob';

const LINES = ['SYS2', 'OFF', 'SYS4'] as const;

interface Knobs {
  line: (typeof LINES)[number];
  system: Model195;
}

/** The box that joins one 40's line to one 195. */
export function SwitchBox({ position }: { position: LinkView['switch'] }) {
  // A knob moves at once, without waiting for the next answer, so that two quick turns add up. With the
  // line off, the 195 knob joins nothing and just stays where it was left.
  const [knobs, setKnobs] = useState<Knobs>(position ?? { line: 'OFF', system: 'SY1' });
  const joined = position && `${position.line} to ${position.system}`;
  const [followed, setFollowed] = useState(joined);
  if (joined !== followed) {
    setFollowed(joined);
    setKnobs(position ?? { ...knobs, line: 'OFF' });
  }

  const box = useRef<HTMLDivElement>(null);
  const [refusal, refusalAt] = useRefusal();
  const turn = ({ line, system }: Knobs): void => {
    setKnobs({ line, system });
    if (line === 'OFF' && knobs.line === 'OFF') return;
    const show = refusalAt(box.current!);
    void bridge
      .command({ type: 'switch', to: line === 'OFF' ? null : { line, system } })
      .then((outcome) => {
        if (!outcome.ok) setKnobs(position ?? { ...knobs, line: 'OFF' });
        show(outcome);
      });
  };

  return (
    <div
      ref={box}
      className="switch-box"
      role="group"
      aria-label="Switch box"
      data-spotlit={useSpotlit('switch')}
    >
      <div className="glands">
        {[...MODEL_195S, ...ADAPTER_40S].map((name) => (
          <span key={name} className="port" data-port={`switch-${name}`} />
        ))}
      </div>
      <h3>CTC switch box</h3>
      <Knob
        label="Which 195"
        positions={MODEL_195S}
        value={knobs.system}
        onTurn={(system) => turn({ ...knobs, system })}
      />
      <Knob
        label="Which 40"
        positions={LINES}
        value={knobs.line}
        onTurn={(line) => turn({ ...knobs, line })}
      />
      <p className="readout" data-busy={joined !== null}>
        {joined ?? 'switched off'}
      </p>
      {refusal}
    </div>
  );
}
