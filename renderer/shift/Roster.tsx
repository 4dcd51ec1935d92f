import { use } from 'react';
import type { ShiftCard } from '../../core/protocol';
import { useReply } from '../shared/hooks';
import { Ask } from './ask';
import { Briefing, describeBest, describeOwn, LEVELS } from './Briefing';
import { hoursAndMinutes, Key, Sheet } from './parts';

interface Props {
  picked: string | null;
  onPick: (name: string | null) => void;
  onChooseFile: () => void;
}

function Entry({ card, onPick }: { card: ShiftCard; onPick: () => void }) {
  const { title, summary, level, minutes, best, runs, own } = card;
  const [last] = runs;
  return (
    <li>
      <button type="button" onClick={onPick}>
        <b>{title}</b>
        <span>{summary}</span>
        <small>
          {own && `Your own ${describeOwn(own)} · `}
          {LEVELS[level]} · {minutes} min
          {last && !last.over && <em> · Left at {hoursAndMinutes(last.atUs)}</em>}
          {best && <em data-passed={best.passed}> · {describeBest(best)}</em>}
        </small>
      </button>
    </li>
  );
}

/** The shifts on offer, or the briefing of the one that is picked. */
export function Roster({ picked, onPick, onChooseFile }: Props) {
  const ask = use(Ask);
  const cards = useReply('shifts');
  if (!cards) return <main className="shift-sheet" />;

  const card = cards.find(({ name }) => name === picked);
  if (card) return <Briefing key={card.name} card={card} onBack={() => onPick(null)} />;

  const earlier = cards.filter(({ own }) => own?.superseded);
  const entries = (some: ShiftCard[]) =>
    some.map((one) => <Entry key={one.name} card={one} onPick={() => onPick(one.name)} />);
  return (
    <Sheet title="Duty roster">
      <p className="quiet">
        Each shift is a night with a job to do. It has a machine room of its own, and yours waits
        untouched. If you are new, start at the top.
      </p>
      <ol className="roster" aria-label="Shifts">
        {entries(cards.filter((one) => !earlier.includes(one)))}
      </ol>
      {earlier.length > 0 && (
        <details>
          <summary>Earlier editions of your own ({earlier.length})</summary>
          <ol className="roster" aria-label="Earlier editions">
            {entries(earlier)}
          </ol>
        </details>
      )}
      <div className="keys ruled">
        <Key onPress={onChooseFile}>Open a shift or a record…</Key>
        <Key onPress={() => ask('openWindow', { kind: 'manual', target: 'writing-shifts.md' })}>
          How to write one
        </Key>
      </div>
    </Sheet>
  );
}
