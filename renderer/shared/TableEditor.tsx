import type { Outcome } from '../../core/protocol';
import { ask } from './ask';
import { bridge } from './bridge';
import { CommandButton } from './CommandButton';
import { useDraft } from './drafts';
import { useUpstairs } from './useUpstairs';
import { scriptTooltip } from './LineOf';

interface Props {
  /** The command upstairs that takes a number, and then names or NONE. */
  verb: string;
  headings: [number: string, names: string];
  examples: [number: string, names: string];
  rows: [number: string, names: readonly string[]][];
  onOutcome: (outcome: Outcome) => void;
}

/** One of the 40's tables that send a number to a list of places. */
export function TableEditor({ verb, headings, examples, rows, onOutcome }: Props) {
  const upstairs = useUpstairs();
  const [number, setNumber] = useDraft(`${verb}.number`, '');
  const [names, setNames] = useDraft(`${verb}.names`, '');
  const command = upstairs(
    `${verb} ${number.trim()},${names
      .trim()
      .split(/[\s,]+/)
      .join(',')}`,
  );
  const about = (key: string): string => `${headings[0].toLowerCase()} ${key}`;

  async function set(): Promise<void> {
    const [key, places] = rows.find(([key]) => Number(key) === Number(number)) ?? [];
    const wanted = names.toUpperCase().split(/[\s,]+/);
    if (key && places?.some((place) => !wanted.includes(place))) {
      const detail = `It goes to ${places.join(' and ')} now.`;
      if (!(await ask({ title: `Change ${about(key)}?`, detail, answer: 'Change it' }))) return;
    }
    const outcome = await bridge.command(command);
    onOutcome(outcome);
    if (!outcome.ok) return;
    setNumber('');
    setNames('');
  }

  return (
    <>
      <table className="station-table">
        <thead>
          <tr>
            <th>{headings[0]}</th>
            <th colSpan={2}>{headings[1]}</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(([key, places]) => (
            <tr key={key}>
              <td>{key}</td>
              <td>{places.join(' ')}</td>
              <td>
                <CommandButton
                  aria-label={`Remove ${key}`}
                  commands={[upstairs(`${verb} ${key},NONE`)]}
                  question={{
                    title: `Remove ${about(key)}?`,
                    detail: `Its products will no longer go to ${places.join(' and ')}.`,
                    answer: 'Remove it',
                  }}
                  onOutcome={onOutcome}
                >
                  Remove
                </CommandButton>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <form
        className="station-form"
        onSubmit={(event) => {
          event.preventDefault();
          void set();
        }}
      >
        <label>
          {headings[0]}
          <input
            className="field"
            required
            pattern="\s*\d+\s*"
            title="A number"
            maxLength={9}
            placeholder={examples[0]}
            value={number}
            onChange={(event) => setNumber(event.target.value)}
          />
        </label>
        <label>
          {headings[1]}
          <input
            className="field"
            required
            maxLength={80}
            placeholder={examples[1]}
            value={names}
            onChange={(event) => setNames(event.target.value)}
          />
        </label>
        <button className="button" {...scriptTooltip([command])}>
          Set
        </button>
      </form>
    </>
  );
}
