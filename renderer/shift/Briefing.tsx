import { use, useState } from 'react';
import { MAX_SHIFT_SEED, type ShiftCard } from '../../core/protocol';
import { Ask } from './ask';
import { GuardedKey, hoursAndMinutes, Key, Prose, Sheet } from './parts';

export const LEVELS: Record<ShiftCard['level'], string> = {
  beginner: 'Beginner',
  operator: 'Operator',
  senior: 'Senior operator',
};

export const describeBest = ({ score, passed }: NonNullable<ShiftCard['best']>): string =>
  `Best ${score}, ${passed ? 'passed' : 'not passed'}`;

export function Briefing({ card, onBack }: { card: ShiftCard; onBack: () => void }) {
  const ask = use(Ask);
  const [typedSeed, setTypedSeed] = useState('');
  const { name, saved, best } = card;
  const seeded = typedSeed === '' ? { name } : { name, seed: Number(typedSeed) };
  const start = () => ask('startShift', seeded);
  const resume = () => ask('resumeShift', { name });

  return (
    <Sheet
      title={card.title}
      above={
        <button type="button" className="back" onClick={onBack}>
          <span aria-hidden="true">‹ </span>All shifts
        </button>
      }
    >
      <p className="quiet">
        {hoursAndMinutes(card.startsAtUs)} to {hoursAndMinutes(card.endsAtUs)} ·{' '}
        {LEVELS[card.level]} · about {card.minutes} min to play{best && ` · ${describeBest(best)}`}
      </p>
      <section className="typed" aria-label="Briefing">
        <Prose text={card.briefing} />
      </section>
      <div className="keys large">
        {saved && !saved.over ? (
          <>
            <Key primary onPress={resume}>
              Resume at {hoursAndMinutes(saved.atUs)}
            </Key>
            <GuardedKey label="Start again" question="Start this shift again?" onPress={start}>
              The place where you left it is forgotten. Your best score is kept.
            </GuardedKey>
          </>
        ) : (
          <Key primary onPress={start}>
            Start the shift
          </Key>
        )}
      </div>
      {card.random && (
        <label className="seed">
          Seed
          <input
            className="field"
            inputMode="numeric"
            placeholder="any"
            maxLength={String(MAX_SHIFT_SEED).length}
            value={typedSeed}
            onChange={({ target }) => setTypedSeed(target.value.replace(/\D/g, ''))}
          />
          <span className="quiet">The same number gives the same night.</span>
        </label>
      )}
      <div className="keys ruled">
        {saved?.over && <Key onPress={resume}>Last debrief</Key>}
        <Key onPress={() => ask('watchShift', { ...seeded, what: 'solution' })}>
          Watch the solution
        </Key>
        <Key onPress={() => ask('saveShiftFile', { name })}>Save its file…</Key>
        {card.own && (
          <GuardedKey
            label="Remove"
            question="Take this shift off the list?"
            onPress={() => ask('removeShift', { name })}
          >
            Its score and its record go with it. The file that you opened stays where it is.
          </GuardedKey>
        )}
      </div>
    </Sheet>
  );
}
