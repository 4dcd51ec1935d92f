import { formatTime } from '../../core/protocol';
import type { TraceView } from '../../core/link/contract';
import { characterOf } from '../../core/protocol/code-pages';
import { useQuery } from '../shared/hooks';
import { counted } from '../shared/quantities';
import { PATHS } from './Trace';

const BYTES_PER_LINE = 8;

/** Eight bytes to a line, in hexadecimal and as EBCDIC. */
export function Bytes({ bytes }: { bytes: Uint8Array }) {
  const lines = [];
  for (let at = 0; at < bytes.length; at += BYTES_PER_LINE) {
    const line = [...bytes.subarray(at, at + BYTES_PER_LINE)];
    const digits = line.map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
    lines.push(`${digits.padEnd(3 * BYTES_PER_LINE)} ${line.map(characterOf).join('')}`);
  }
  return <pre className="line-bytes">{lines.join('\n')}</pre>;
}

/** One entry of the trace in full, and the journey of the file that it belongs to. */
export function Entry({
  entry: { kind, path, text, length, bytes, transmission },
}: {
  entry: TraceView;
}) {
  const steps = useQuery('journey', transmission === null ? null : { transmission });
  return (
    <>
      <section aria-label="Selected entry">
        <h2 className="plate">
          {kind}, {PATHS[path]}
        </h2>
        <p>{text}</p>
        {length > 0 && (
          <>
            <Bytes bytes={bytes} />
            <p className="remark">
              {counted(length, 'byte')}
              {length > bytes.length && `; the monitor keeps the first ${bytes.length}`}
            </p>
          </>
        )}
      </section>
      {steps && (
        <section aria-label="Journey">
          <h2 className="plate">Journey of file {transmission}</h2>
          <ol className="line-journey">
            {steps.map((step, index) => (
              <li key={index}>
                <time>{formatTime(step.atUs)}</time> <span>{step.text}</span>
              </li>
            ))}
          </ol>
        </section>
      )}
    </>
  );
}
