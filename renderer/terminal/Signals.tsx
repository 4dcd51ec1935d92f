import { useState } from 'react';
import type { TerminalView } from '../../core/dataway/contract';
import { useQuery } from '../shared/hooks';

const LISTED_SIGNALS = 12;

/** The last signals, for whoever wants to see the Dataway itself. */
export function Signals({ terminal: { name } }: { terminal: TerminalView }) {
  const [isOpen, setOpen] = useState(false);
  const signals = useQuery('terminalSignals', isOpen ? { terminal: name } : null);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="plate">Dataway signals</summary>
      <table className="station-table terminal-signals">
        <thead>
          <tr>
            <th>From</th>
            <th>Code</th>
            <th className="bytes">Status</th>
          </tr>
        </thead>
        <tbody>
          {signals?.slice(-LISTED_SIGNALS).map(({ id, from, code, operation, bytes, status }) => (
            <tr key={id}>
              <td>{from === 'central' ? '360' : name}</td>
              <td>
                {code} {operation}
                {bytes > 0 && ` (${bytes})`}
              </td>
              <td>{status}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}
