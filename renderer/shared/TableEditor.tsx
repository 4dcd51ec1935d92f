import { useState } from 'react';
import { formatCommand, type Outcome } from '../../core/protocol';
import { bridge } from './bridge';
import { CommandButton } from './CommandButton';
import { useUpstairs } from './useUpstairs';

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
  const [number, setNumber] = useState('');
  const [names, setNames] = useState('');
  const command = upstairs(
    `${verb} ${number.trim()},${names
      .trim()
      .split(/[\s,]+/)
      .join(',')}`,
  );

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
          void bridge.command(command).then(onOutcome);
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
        <button className="button" title={formatCommand(command)}>
          Set
        </button>
      </form>
    </>
  );
}
