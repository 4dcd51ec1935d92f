import { memo } from 'react';

const PITCH = 6;
/** The lamps are divided into groups called banks, which flicker out of step while the system works. */
const BANKS = 5;

/** The same lamp always falls in the same bank, and each system has its own pattern. */
function bankOf(name: string, index: number): number {
  let hash = index + 1;
  for (const letter of name) {
    hash = Math.imul(hash ^ (hash >>> 13) ^ letter.charCodeAt(0), 0x5bd1e995);
  }
  return (hash >>> 16) % BANKS;
}

interface Props {
  name: string;
  /** Groups of four lamps: one hexadecimal digit each. */
  digits: number;
  rows: number;
  state: 'dark' | 'waiting' | 'working';
}

export const LampPanel = memo(function LampPanel({ name, digits, rows, state }: Props) {
  const columns = digits * 4;
  const banks = Array.from({ length: BANKS }, () => '');
  for (let index = 0; index < columns * rows; index++) {
    const column = index % columns;
    const x = (column + Math.floor(column / 4) / 2 + 1) * PITCH;
    const y = (Math.floor(index / columns) + 0.5) * (PITCH + 1);
    banks[bankOf(name, index)] += `M${x} ${y}h0`;
  }
  const width = (columns + (digits - 1) / 2 + 1) * PITCH;

  return (
    <svg className="lamp-panel" data-state={state} viewBox={`0 0 ${width} ${rows * (PITCH + 1)}`}>
      {banks.map((lamps, bank) => (
        <path key={bank} d={lamps} />
      ))}
    </svg>
  );
});
