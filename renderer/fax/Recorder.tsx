import { useEffect, useMemo, useRef } from 'react';
import { formatTime, type ClockView } from '../../core/protocol';
import { PLOTTER_LINE_US, type ChartImageView } from '../../core/link/contract';
import { useRunningTime } from '../shared/useRunningTime';

/** The sepia of electrolytic paper. */
const INK = [58, 34, 18, 255];

function imageOf({ width, lines, dots }: ChartImageView): ImageData {
  const image = new ImageData(width, lines);
  const lineBytes = Math.ceil(width / 8);
  for (let y = 0; y < lines; y++) {
    for (let x = 0; x < width; x++) {
      if (dots[y * lineBytes + (x >> 3)]! & (0x80 >> (x & 7)))
        image.data.set(INK, (y * width + x) * 4);
    }
  }
  return image;
}

interface Props {
  chart: ChartImageView;
  clock: ClockView;
  whole: boolean;
  /** Whether each dot of the chart is shown as one pixel. */
  enlarged: boolean;
}

/** A chart, drawn as far as its plotter has scanned. */
export function Recorder({ chart, clock, whole, enlarged }: Props) {
  const { plotter, startsAtUs, lines, width, title } = chart;
  const lineUs = PLOTTER_LINE_US[plotter];
  const nowUs = useRunningTime(clock, startsAtUs + lines * lineUs);
  const scanned = Math.max(0, Math.min(lines, Math.floor((nowUs - startsAtUs) / lineUs)));
  const shown = whole ? lines : scanned;

  const canvas = useRef<HTMLCanvasElement>(null);
  const image = useMemo(() => imageOf(chart), [chart]);
  useEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    context.clearRect(0, 0, image.width, image.height);
    context.putImageData(image, 0, 0, 0, 0, image.width, shown);
  }, [image, shown]);

  let state = `Line ${scanned} of ${lines}`;
  if (scanned === lines) state = `Complete, ${lines} lines`;
  else if (nowUs < startsAtUs) state = `Waits for its turn at ${formatTime(startsAtUs)}`;

  return (
    <>
      <div
        className="fax-bed"
        data-enlarged={enlarged}
        role="region"
        aria-label="Paper"
        tabIndex={0}
      >
        <div
          className="fax-sheet"
          style={{ '--width': width, '--lines': lines } as React.CSSProperties}
        >
          <canvas
            ref={canvas}
            width={width}
            height={lines}
            role="img"
            aria-label={`Chart: ${title}`}
          />
          {scanned < lines && (
            <span className="fax-blade" style={{ top: `${(100 * scanned) / lines}%` }} />
          )}
        </div>
      </div>
      <p className="fax-cover">
        <b>{plotter === 'FAX' ? 'Fax circuit' : 'Varian'}</b>
        <span role="timer" aria-label="Progress">
          {state}
        </span>
        {scanned < lines && clock.pace === '1x' && plotter === 'FAX' && (
          <span>Two lines a second, as in 1976. The Speed menu hurries it.</span>
        )}
      </p>
    </>
  );
}
