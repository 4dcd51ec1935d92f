import { useQuery } from '../shared/hooks';

interface Props {
  system: string;
  onExample: (example: string) => void;
}

/** The reference card that hangs beside a console. */
export function Help({ system, onExample }: Props) {
  const commands = useQuery('consoleHelp', { console: system });
  return (
    <aside id="console-help" className="console-help" aria-label={`Commands for ${system}`}>
      <h2>Operator’s reference card</h2>
      <p>Pick an example to put it on the command line, then press Enter.</p>
      <dl>
        {commands?.map(({ syntax, example, summary }) => (
          <div key={syntax}>
            <dt>{syntax}</dt>
            <dd>
              {summary}{' '}
              <button title="Put this on the command line" onClick={() => onExample(example)}>
                {example}
              </button>
            </dd>
          </div>
        ))}
      </dl>
    </aside>
  );
}
