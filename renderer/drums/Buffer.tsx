import type { TrinityBufferView } from '../../core/drums/contract';

const OUTER = 68;
const INNER = 24;
const LABELS_AT = 46;
/** The four roles of the buffer's quarters, by how many places each comes after the role O. */
const ROLES = ['O', 'N', 'M', 'S'] as const;
const QUARTER = `M0 ${-OUTER}A${OUTER} ${OUTER} 0 0 1 ${OUTER} 0H${INNER}A${INNER} ${INNER} 0 0 0 0 ${-INNER}z`;

/** Figure 2 of CLM-R118: the buffer's four quarters stay where they are, and their roles rotate. */
export function Buffer({ buffer, planes }: { buffer: TrinityBufferView | null; planes: number }) {
  const { own, plane, stage } = buffer ?? { own: 0, plane: 0, stage: 1 };
  const numbered = (offset: number): number => ((plane + offset + planes) % planes) + 1;
  const held = {
    S: numbered(-1),
    O: numbered(0),
    N: numbered(1),
    M: numbered(stage === 1 ? -2 : 2),
  };
  const moving = stage === 1 ? `${held.M} goes to the drums` : `${held.M} comes from the drums`;

  return (
    <section className="drums-buffer" aria-label="Buffer" data-live={buffer !== null}>
      <h2 className="plate">Four planes in core</h2>
      <svg viewBox="-95 -72 190 144" aria-hidden="true">
        {ROLES.map((_, quarter) => {
          const role = ROLES[(quarter - own + ROLES.length) % ROLES.length]!;
          const angle = ((quarter + 0.5) * Math.PI) / 2;
          const [x, y] = [LABELS_AT * Math.sin(angle), -LABELS_AT * Math.cos(angle)];
          return (
            <g key={quarter} data-role={role}>
              <path d={QUARTER} transform={`rotate(${90 * quarter})`} />
              <text x={x} y={buffer ? y + 1 : y + 6} className="role">
                {role}
              </text>
              {buffer && (
                <text x={x} y={y + 13}>
                  {held[role]}
                </text>
              )}
            </g>
          );
        })}
        <path className="buffer-turn" d="M0-12A12 12 0 1 1-12 0m-4 4l4-5 5 4" />
        {buffer &&
          [1, -1].map((side) => (
            <path
              key={side}
              className="buffer-flow"
              transform={`scale(${side} 1)`}
              d={stage === 1 ? 'M73 0h19m-7-6l7 6-7 6' : 'M92 0H73m7-6l-7 6 7 6'}
            />
          ))}
      </svg>
      <p>
        <b>O</b>
        {buffer && ` ${held.O}`} is computed from <b>S</b> and <b>N</b>.
        <br />
        <b>M</b> {buffer ? moving : 'moves to and from the drums'}.
      </p>
    </section>
  );
}
