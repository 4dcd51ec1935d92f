import { KCRT_COLUMNS, KCRT_ROWS } from '../../../core/protocol';
import { useQuery } from '../../shared/hooks';
import { openWindow } from '../desktop';

/** One character of the 10-unit monospaced face. */
const CELL = { width: 6, height: 10 };

/** The display station, showing the newest screen in miniature. */
export function KcrtTube() {
  const newest = useQuery('kcrtBins', {})?.[0];
  const screen = useQuery('kcrtScreen', newest ? { bin: newest.bin } : null, newest?.updates);

  return (
    <div className="machine kcrt-station" role="group" aria-label="KCRT">
      <button
        type="button"
        className="face"
        aria-label="Open the KCRT display"
        title="Open the KCRT display"
        onClick={() => openWindow('kcrt')}
      >
        <span className="kcrt-glass">
          {newest ? (
            <svg
              preserveAspectRatio="none"
              viewBox={`0 0 ${KCRT_COLUMNS * CELL.width} ${KCRT_ROWS * CELL.height}`}
            >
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
