import { use } from 'react';
import type { RunCard, ShiftCard } from '../../core/protocol';
import { Ask } from './ask';
import { GuardedKey, hoursAndMinutes, Key } from './parts';

function describeRun({ over, atUs, result }: RunCard): string {
  if (!over) return `Left at ${hoursAndMinutes(atUs)}`;
  return result ? `${result.passed ? 'Passed' : 'Not passed'}, with ${result.score}` : 'Finished';
}

/** Every time that the shift was played, each with its debrief or its place. */
export function Runs({ card: { name, runs, random } }: { card: ShiftCard }) {
  const ask = use(Ask);
  if (runs.length === 0) return null;
  return (
    <section aria-label="Your runs">
      <h2>Your runs</h2>
      <ul className="runs">
        {runs.map((one) => {
          const run = { name, run: one.number };
          const label = `Run ${one.number + 1}`;
          return (
            <li key={one.number} aria-label={label}>
              <span>
                <b>{label}</b> {describeRun(one)}
                {random && ` · seed ${one.seed}`}
              </span>
              <div className="keys">
                <Key onPress={() => ask('resumeShift', run)}>
                  {one.over ? 'Debrief' : 'Go back'}
                </Key>
                <GuardedKey
                  label="Delete"
                  question={`Delete run ${one.number + 1}?`}
                  onPress={() => ask('deleteRun', run)}
                >
                  Its record goes, and cannot be brought back. Your best score stays.
                </GuardedKey>
              </div>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
