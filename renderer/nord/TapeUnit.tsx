import { useState } from 'react';
import { NORD_TAPE_UNIT, type NordView } from '../../core/nord/contract';
import type { Outcome, ReelView } from '../../core/protocol';
import { CommandButton } from '../shared/CommandButton';
import { reelLoad } from '../shared/describeReel';
import { Lamp } from '../shared/Lamp';
import { Reels } from '../shared/Reels';

function freshSerial(reels: ReelView[]): string {
  for (let number = 1; ; number++) {
    const volser = `N${String(number).padStart(5, '0')}`;
    if (!reels.some((reel) => reel.volser === volser)) return volser;
  }
}

interface Props {
  nord: NordView;
  reels: ReelView[];
  onOutcome: (outcome: Outcome) => void;
}

function Loading({ reels, onOutcome }: Omit<Props, 'nord'>) {
  const [chosen, setChosen] = useState<string>();
  // The choice belongs to one reel, so that a ring is never put in another by oversight.
  const [ringed, setRinged] = useState<string>();
  const inRack = reels.filter(({ unit }) => !unit).sort((a, b) => +a.scratch - +b.scratch);
  const fresh = freshSerial(reels);
  const known = [fresh, ...inRack.map((reel) => reel.volser)].find((one) => one === chosen);
  const volser = known ?? inRack.find(({ scratch }) => !scratch)?.volser ?? fresh;
  const ring = volser === fresh || ringed === volser;
  return (
    <>
      <select
        className="field"
        aria-label="Reel"
        value={volser}
        onChange={(event) => setChosen(event.target.value)}
      >
        <option value={fresh}>{fresh} · new, blank</option>
        {inRack.map((reel) => (
          <option key={reel.volser} value={reel.volser}>
            {reel.volser} · {reelLoad(reel)}
          </option>
        ))}
      </select>
      <label title="The unit can write on a reel only while the ring is in it.">
        <input
          type="checkbox"
          checked={ring}
          disabled={volser === fresh}
          onChange={(event) => setRinged(event.target.checked ? volser : undefined)}
        />
        Write ring
      </label>
      <CommandButton commands={[{ type: 'nord-load', volser, ring }]} onOutcome={onOutcome}>
        Load
      </CommandButton>
    </>
  );
}

/** M-T-1: a reel is loaded, and then ONLINE is pressed. */
export function TapeUnit({ nord: { drive, labelled }, reels, onOutcome }: Props) {
  const { volser, online, ring, failed, motion } = drive;
  return (
    <section className="nord-unit" aria-label="Tape unit M-T-1">
      <h2>
        {NORD_TAPE_UNIT} <small>9 track · 1600 bpi</small>
      </h2>
      <div className="nord-deck">
        <Reels drive={drive} />
      </div>
      <div className="nord-unit-panel">
        <div className="nord-unit-lamps">
          <Lamp state={failed ? 'fault' : online ? 'on' : volser ? 'waiting' : 'off'}>
            {failed
              ? 'Failed'
              : !online
                ? 'Offline'
                : motion === 'still'
                  ? 'Ready'
                  : `Ready, ${motion}`}
          </Lamp>
          <Lamp state={volser && !ring ? 'on' : 'off'}>
            {!volser ? 'No reel' : ring ? 'Write ring in' : 'File protect'}
          </Lamp>
          <CommandButton
            className="nord-online"
            aria-pressed={online}
            disabled={!volser}
            commands={[{ type: 'nord-online', on: !online }]}
            onOutcome={onOutcome}
          >
            ONLINE
          </CommandButton>
        </div>
        {volser ? (
          <>
            <p>
              <b>{volser}</b> {labelled ? 'has IBM labels' : 'is unlabelled'}
            </p>
            {failed && (
              <CommandButton
                commands={[{ type: 'repair', device: NORD_TAPE_UNIT }]}
                onOutcome={onOutcome}
              >
                Repair
              </CommandButton>
            )}
            <CommandButton
              commands={[{ type: 'unload', unit: NORD_TAPE_UNIT }]}
              onOutcome={onOutcome}
            >
              Unload
            </CommandButton>
          </>
        ) : (
          <Loading reels={reels} onOutcome={onOutcome} />
        )}
      </div>
    </section>
  );
}
