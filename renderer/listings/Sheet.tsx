import type { CSSProperties } from 'react';
import type { FormRow } from '../../core/protocol';
import type { Match } from './survey';
import './paper.css';

/** Lines left clear at the top and at the bottom of a form: the depth of one green bar. */
export const MARGIN_ROWS = 3;

interface Props {
  rows: readonly FormRow[];
  /** The depth of the form in lines, margins included. */
  depth: number;
  caption: string;
  matches?: readonly Match[];
  current?: Match;
  style?: CSSProperties;
}

/** One form of green-bar paper, on the screen and in a PDF alike. */
export function Sheet({ rows, depth, caption, matches, current, style }: Props) {
  const bars = Array.from({ length: Math.ceil((depth - 2 * MARGIN_ROWS) / 6) });
  const line = (row: number): string => `calc(${row + MARGIN_ROWS} * var(--line))`;
  return (
    <div className="sheet" style={{ height: `calc(${depth} * var(--line))`, ...style }}>
      {bars.map((_, bar) => (
        <div key={bar} className="sheet-bar" style={{ top: line(bar * 6) }} />
      ))}
      <div className="sheet-caption">{caption}</div>
      {matches?.map((match) => (
        <mark
          key={`${match.row} ${match.column}`}
          aria-current={match === current}
          style={{
            top: line(match.row),
            marginLeft: `${match.column}ch`,
            width: `${match.length}ch`,
          }}
        />
      ))}
      <pre className="sheet-print">{rows.map((strikes) => strikes[0] ?? '').join('\n')}</pre>
      {rows.map((strikes, row) =>
        strikes.slice(1).map((text, strike) => (
          <pre key={strike} className="sheet-print overprint" style={{ top: line(row) }}>
            {text}
          </pre>
        )),
      )}
    </div>
  );
}
