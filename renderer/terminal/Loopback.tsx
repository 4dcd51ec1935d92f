import { LISTEN_PORTS, TERMINALS, type TerminalView } from '../../core/dataway/contract';
import type { Outcome } from '../../core/protocol';
import { CommandButton } from '../shared/CommandButton';
import { useDraft } from '../shared/drafts';

const FIRST_PORT = 4250;

interface Props {
  terminal: TerminalView;
  onOutcome: (outcome: Outcome) => void;
}

export function Loopback({ terminal: { name, kind, port }, onOutcome }: Props) {
  const [typed, setTyped] = useDraft(`port.${name}`, String(FIRST_PORT + TERMINALS.indexOf(name)));
  const wanted = Number(typed);
  const isValid =
    Number.isInteger(wanted) && wanted >= LISTEN_PORTS.least && wanted <= LISTEN_PORTS.most;
  return (
    <details>
      <summary className="plate">Your own terminal{port !== null && ': listening'}</summary>
      <section>
        <p className="remark">
          While {name} listens, any program on this computer can be that terminal. Run{' '}
          <code>
            {kind !== 'teletype' && 'xterm -t -e '}telnet 127.0.0.1 {port ?? typed}
          </code>
        </p>
        <div className="station-form">
          <label>
            Port, from {LISTEN_PORTS.least}
            <input
              className="field"
              inputMode="numeric"
              value={port ?? typed}
              disabled={port !== null}
              onChange={(event) => setTyped(event.target.value)}
            />
          </label>
          <CommandButton
            disabled={port === null && !isValid}
            commands={[{ type: 'dw-listen', terminal: name, port: port === null ? wanted : null }]}
            onOutcome={onOutcome}
          >
            {port === null ? 'Listen' : 'Stop listening'}
          </CommandButton>
        </div>
      </section>
    </details>
  );
}
