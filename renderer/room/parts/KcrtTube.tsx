import { KCRT_COLUMNS, KCRT_ROWS } from '../../../core/link/contract';
import { openWindow } from '../../shared/desktop';
import { useQuery } from '../../shared/hooks';
import { useSpotlit } from './spotlight';

/** One character of the 10-unit monospaced face. */
const CELL = { width: 6, height: 10 };

/** A short message is enlarged no further than this. */
const MAX_ZOOM = 2.5;

/** The top left of the screen, as far as there is writing, so that the miniature can be read. */
function viewBoxOf(rows: string[]): string {
  const widths = rows.map((row) => row.trimEnd().length);
  const share = Math.max(
    1 / MAX_ZOOM,
    Math.max(0, ...widths) / KCRT_COLUMNS,
    (widths.findLastIndex(Boolean) + 1) / KCRT_ROWS,
  );
  return `0 0 ${share * KCRT_COLUMNS * CELL.width} ${share * KCRT_ROWS * CELL.height}`;
}

/** The display station, showing the newest screen in miniature. */
export function KcrtTube() {
  const newest = useQuery('kcrtBins', {})?.[0];
  const screen = useQuery('kcrtScreen', newest ? { bin: newest.bin } : null);

  return (
    <div
      className="machine kcrt-station"
      role="group"
      aria-label="KCRT"
      data-spotlit={useSpotlit('kcrt')}
    >
      <button
        type="button"
        className="face"
        title="Open the KCRT display"
        onClick={() => openWindow('kcrt')}
      >
        <span className="visually-hidden">Open the KCRT display</span>
        <span className="kcrt-glass" aria-hidden="true">
          {newest ? (
            <svg preserveAspectRatio="none" viewBox={viewBoxOf(screen?.rows ?? [])}>
              {screen?.rows.map((row, index) => (
                <text key={index} y={(index + 0.8) * CELL.height}>
                  {row}
                </text>
              ))}
            </svg>
          ) : (
            'NO PRODUCT YET'
          )}
        </span>
      </button>
      <p className="kcrt-chin">
        {newest ? `${newest.bin}, by ${newest.via === 'ctc' ? 'link' : 'tape'}` : 'KCRT'}
      </p>
    </div>
  );
}
