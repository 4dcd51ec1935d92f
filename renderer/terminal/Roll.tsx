import type { TerminalFaceView } from '../../core/dataway/contract';

interface Props {
  name: string;
  paper: NonNullable<TerminalFaceView['paper']>;
  typing: string;
}

/** A teletype's paper. A second pass of the carriage prints over the first. */
export function Roll({ name, paper: { firstLine, lines }, typing }: Props) {
  return (
    <div className="roll" role="log" aria-label={`Paper of ${name}`} tabIndex={0}>
      <div className="roll-paper">
        {lines.map((passes, index) => (
          <div key={firstLine + index} className="roll-line">
            {passes.map((pass, number) => (
              <span key={number}>
                {pass}
                {index === lines.length - 1 && number === passes.length - 1 && (
                  <span aria-hidden="true">
                    {typing}
                    <span className="terminal-cursor"> </span>
                  </span>
                )}
              </span>
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}
