import type { DeckProblem } from '../../core/protocol';
import { counted } from '../shared/quantities';
import type { CheckedDeck } from './useDeckCheck';

const MAX_LISTED = 200;

function tally(problems: DeckProblem[]): string {
  const errors = problems.filter((problem) => problem.severity === 'error').length;
  const notes = problems.length - errors;
  const first = errors > 0 ? counted(errors, 'error') : 'No errors';
  return notes > 0 ? `${first}, ${counted(notes, 'note')}` : first;
}

interface Props {
  checked: CheckedDeck | undefined;
  onPick: (problem: DeckProblem) => void;
}

export function Problems({ checked, onPick }: Props) {
  const problems = checked?.problems ?? [];
  return (
    <section className="problems" aria-label="Deck check">
      <h2 className="plate" aria-live="polite">
        Deck check{checked && ` · ${tally(problems)}`}
      </h2>
      {problems.length === 0 ? (
        <div className="reader-hint">
          <p>
            The deck is checked as you type. A mistake is marked on its card and explained here.
          </p>
          <p>
            Each line is one card. JCL goes in columns 1 to 71, a mark in 72 continues it, and 73 to
            80 are for sequence numbers.
          </p>
        </div>
      ) : (
        <ul>
          {problems.slice(0, MAX_LISTED).map((problem, index) => (
            <li key={index}>
              <button
                type="button"
                data-severity={problem.severity}
                onClick={() => onPick(problem)}
              >
                <strong>
                  {problem.severity === 'error' ? 'Error' : 'Note'} on card {problem.line}, column{' '}
                  {problem.column}
                </strong>{' '}
                {problem.message}
              </button>
            </li>
          ))}
          {problems.length > MAX_LISTED && (
            <li className="reader-hint">The first {MAX_LISTED} are listed.</li>
          )}
        </ul>
      )}
    </section>
  );
}
