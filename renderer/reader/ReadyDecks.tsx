import type { SampleDeckView } from '../../core/protocol';

interface Props {
  samples: SampleDeckView[];
  /** The name of the deck in the editor. */
  file: string;
  onPick: (sample: SampleDeckView) => void;
}

export function ReadyDecks({ samples, file, onPick }: Props) {
  return (
    <nav className="ready-decks" aria-label="Ready decks">
      <h2 className="plate">Ready decks</h2>
      <ul>
        {samples.map((sample) => (
          <li key={sample.file}>
            <button
              type="button"
              aria-current={sample.file === file}
              title={sample.description}
              onClick={() => onPick(sample)}
            >
              <strong>{sample.title}</strong> <span>{sample.description}</span>
            </button>
          </li>
        ))}
      </ul>
    </nav>
  );
}
