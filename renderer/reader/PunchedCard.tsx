import type { CodePage } from '../../core/protocol';
import { ebcdicOf } from '../../core/protocol/code-pages';
import { CARD_COLUMNS, CARD_ROWS, columnsOf, punchesOf } from './hollerith';

// The card's real measurements, in hundredths of an inch.
const WIDTH = 737.5;
const HEIGHT = 325;
const COLUMN_PITCH = 8.7;
const ROW_PITCH = 25;
const MARGIN = 25;
const HOLE_WIDTH = 5.5;
const HOLE_HEIGHT = 12.5;

const columnX = (column: number): number => MARGIN + (column - 1) * COLUMN_PITCH;
const rowY = (row: number): number => MARGIN + 4 + CARD_ROWS.indexOf(row) * ROW_PITCH;

const COLUMNS = Array.from({ length: CARD_COLUMNS }, (_, index) => index + 1);
const EVERY_X = COLUMNS.map(columnX).join(' ');

const BLANK_CARD = (
  <>
    <path
      className="card-stock"
      d={`M14 0H${WIDTH - 12}q12 0 12 12V${HEIGHT - 12}q0 12 -12 12H12q-12 0 -12 -12V26Z`}
    />
    {CARD_ROWS.slice(2).map((row) => (
      <text key={row} className="card-digits" x={EVERY_X} y={rowY(row) + 3.5}>
        {String(row).repeat(CARD_COLUMNS)}
      </text>
    ))}
    {COLUMNS.filter((column) => column === 1 || column % 10 === 0).map((column) => (
      <text key={column} className="card-digits" x={columnX(column)} y={HEIGHT - 4}>
        {column}
      </text>
    ))}
  </>
);

function describe(character: string, byte: number | null): string {
  if (byte === null) return `${character} has no punch`;
  const punches = punchesOf(byte);
  const holes = punches.length > 0 ? `${character} is punched ${punches.join('-')}` : 'blank';
  return `${holes}, EBCDIC ${byte.toString(16).toUpperCase()}`;
}

interface Props {
  line: number;
  column: number;
  text: string;
  codePage: CodePage;
}

/** One line of the deck as a keypunch would leave it, with the cursor's column picked out. */
export function PunchedCard({ line, column, text, codePage }: Props) {
  const characters = columnsOf(text);
  const bytes = characters.map((character) => ebcdicOf(character, codePage));
  const current = characters[column - 1] ?? ' ';
  return (
    <figure className="card">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={`Card ${line}, punched`}>
        {BLANK_CARD}
        {column <= CARD_COLUMNS && (
          <rect
            className="card-cursor"
            x={columnX(column) - COLUMN_PITCH / 2}
            width={COLUMN_PITCH}
            height={HEIGHT}
          />
        )}
        {bytes.map((byte, index) => (
          <g key={index} data-column={index + 1}>
            <text className="card-print" x={columnX(index + 1)} y={16} data-bad={byte === null}>
              {characters[index]}
            </text>
            {(byte === null ? [] : punchesOf(byte)).map((row) => (
              <rect
                key={row}
                className="card-hole"
                data-row={row}
                x={columnX(index + 1) - HOLE_WIDTH / 2}
                y={rowY(row) - HOLE_HEIGHT / 2}
                width={HOLE_WIDTH}
                height={HOLE_HEIGHT}
              />
            ))}
          </g>
        ))}
      </svg>
      <figcaption>
        <strong>
          Card {line}, column {column}
        </strong>
        {column > CARD_COLUMNS
          ? 'past the edge of the card'
          : describe(current, ebcdicOf(current, codePage))}
      </figcaption>
    </figure>
  );
}
