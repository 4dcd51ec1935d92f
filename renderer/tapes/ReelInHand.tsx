import { useState } from 'react';
import type { Command, DriveView, Outcome, ReelView } from '../../core/protocol';
import { bridge } from '../shared/bridge';
import { CommandButton } from '../shared/CommandButton';
import { describeReel, isBlank } from '../shared/describeReel';
import { openWindow } from '../shared/desktop';
import { useQuery } from '../shared/hooks';
import { likelyDrive } from './mounting';
import { LineOf } from '../shared/LineOf';

function driveOption({ unit, tracks, volser, failed }: DriveView): string {
  return `${unit} · ${failed ? 'failed' : volser ? `has ${volser}` : `${tracks} track`}`;
}

interface Props {
  reel: ReelView;
  drives: DriveView[];
  /** Null until the operator has decided. */
  ring: boolean | null;
  onRing: (ring: boolean) => void;
  onOutcome: (outcome: Outcome | null) => void;
}

/** The chosen reel, and what can be done with it. */
export function ReelInHand({ reel, drives, ring, onRing, onOutcome }: Props) {
  const { volser } = reel;
  const [choice, setChoice] = useState<{ volser: string; unit: string }>();
  // A drive is chosen for one reel, and forgotten when another is picked.
  if (choice && choice.volser !== volser) setChoice(undefined);
  const byTape = useQuery('link', {})?.byTape ?? [];
  const toBeRead = byTape.some(({ tape, state }) => tape === volser && state === 'on-tape');
  const drive =
    drives.find(({ unit }) => unit === choice?.unit) ?? likelyDrive(reel, drives, toBeRead);
  const withRing = ring ?? (drive?.wanted?.volser === volser && drive.wanted.ring);
  const command: Command = reel.unit
    ? { type: 'unload', unit: reel.unit }
    : { type: 'mount', volser, unit: drive?.unit ?? '', ring: withRing };

  return (
    <section className="in-hand" aria-label={`Reel ${volser}`}>
      <header>
        <h3 className="sticker">{volser}</h3>
        <button type="button" className="button" onClick={() => openWindow('browser', volser)}>
          Browse
        </button>
        <button
          type="button"
          className="button"
          onClick={() => void bridge.request('exportTape', { volser }).then(onOutcome)}
        >
          Export…
        </button>
      </header>
      <div className="in-hand-note">
        <p>
          {reel.note} <span>{describeReel(reel)}</span>
        </p>
        {!isBlank(reel) && (
          <CommandButton
            hint="Give the reel up, for any job to write on"
            commands={[{ type: 'scratch', volser }]}
            question={{
              title: `Make ${volser} a scratch reel?`,
              detail: 'Any job may then write over it. Export it first to keep a copy.',
              answer: 'Scratch it',
            }}
            onOutcome={onOutcome}
          >
            Scratch…
          </CommandButton>
        )}
      </div>
      <div className="in-hand-choices">
        {reel.unit ? (
          `It is on drive ${reel.unit}.`
        ) : (
          <>
            <label>
              Drive
              <select
                className="field"
                value={drive?.unit}
                onChange={(event) => setChoice({ volser, unit: event.target.value })}
              >
                {drives.map((each) => (
                  <option key={each.unit} value={each.unit}>
                    {driveOption(each)}
                  </option>
                ))}
              </select>
            </label>
            <label title="A drive can write on a reel only while the ring is in it.">
              <input
                type="checkbox"
                checked={withRing}
                onChange={(event) => onRing(event.target.checked)}
              />
              Write ring
            </label>
          </>
        )}
      </div>
      <CommandButton className="button primary" commands={[command]} onOutcome={onOutcome}>
        {reel.unit ? 'Unload' : 'Mount'} <LineOf command={command} />
      </CommandButton>
    </section>
  );
}
