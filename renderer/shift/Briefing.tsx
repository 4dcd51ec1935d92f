import { use, useState } from 'react';
import { MAX_SHIFT_SEED, type ShiftCard } from '../../core/protocol';
import { Ask } from './ask';
import { GuardedKey, hoursAndMinutes, Key, Prose, Sheet } from './parts';
import { Runs } from './Runs';

export const LEVELS: Record<ShiftCard['level'], string> = {
  beginner: 'Beginner',
  operator: 'Operator',
  senior: 'Senior operator',
};

export const describeBest = ({ score, passed }: NonNullable<ShiftCard['best']>): string =>
  `Best ${score}, ${passed ? 'passed' : 'not passed'}`;

export const describeOwn = ({ file, edition }: NonNullable<ShiftCard['own']>): string =>
  edition > 1 ? `${file}, edition ${edition}` : file;

export function Briefing({ card, onBack }: { card: ShiftCard; onBack: () => void }) {
  const ask = use(Ask);
  const [typedSeed, setTypedSeed] = useState('');
  const { name, runs, best, own } = card;
  const [last] = runs;
  const seeded = typedSeed === '' ? { name } : { name, seed: Number(typedSeed) };
  const start = () => ask('startShift', seeded);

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
        {own && ` · ${describeOwn(own)}`}
      </p>
      <section className="typed" aria-label="Briefing">
        <Prose text={card.briefing} />
      </section>
      <div className="keys large">
        {last && !last.over ? (
          <>
            <Key primary onPress={() => ask('resumeShift', { name, run: last.number })}>
              Resume at {hoursAndMinutes(last.atUs)}
            </Key>
            <Key onPress={start}>Start again</Key>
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
      <Runs card={card} />
      <div className="keys ruled">
        <Key onPress={() => ask('watchSolution', seeded)}>Watch the solution</Key>
        <Key onPress={() => ask('saveShiftFile', { name })}>Save its file…</Key>
        {own && (
          <GuardedKey
            label="Remove"
            question="Take this shift off the list?"
            onPress={() => ask('removeShift', { name })}
          >
            Its score and the records of its runs go with it. The file that you opened stays where
            it is.
          </GuardedKey>
        )}
      </div>
    </Sheet>
  );
}
