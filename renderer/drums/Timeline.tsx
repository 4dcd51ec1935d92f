import type { DrumSpan } from '../../core/drums/contract';
import { MS } from '../../core/protocol';
import { useQuery } from '../shared/hooks';

/** Long enough to show the transfers of two planes of the full mesh. */
const SPAN_US = 800 * MS;
const LANES = ['CPU', 'Drum 1', 'Drum 2'];

const KINDS: Record<DrumSpan['kind'], string> = {
  job: 'Computing',
  excp: 'EXCP',
  wait: 'Waiting',
  disk: 'Disk',
  search: 'Rotational delay',
  write: 'Write',
  read: 'Read',
};

/** What the CPU and both channels have just done, on one axis of time. */
export function Timeline() {
  const { fromUs = 0, spans = [] } = useQuery('drumTimeline', { spanUs: SPAN_US }) ?? {};
  const percent = (us: number): string => `${(100 * us) / SPAN_US}%`;
  const describe = (lane: number): string => {
    const totals = (['wait', 'write', 'read'] as const).flatMap((kind) => {
      const own = spans.filter((span) => span.lane === lane && span.kind === kind);
      const us = own.reduce((sum, span) => sum + span.toUs - span.fromUs, 0);
      return us > 0 ? [`${KINDS[kind]} ${Math.round(us / MS)} ms`] : [];
    });
    return `${LANES[lane]}: ${totals.join(', ') || (lane === 0 ? 'no waiting' : 'no transfers')}`;
  };

  return (
    <section className="drums-timeline drums-card" aria-label="Timeline">
      <header>
        <h2 className="plate">The last {SPAN_US / MS} ms of work</h2>
        <ul className="drums-key">
          {Object.entries(KINDS).map(([kind, name]) => (
            <li key={kind}>
              <i data-kind={kind} /> {name}
            </li>
          ))}
        </ul>
      </header>
      {LANES.map((name, lane) => (
        <div key={name} className="lane" role="img" aria-label={describe(lane)}>
          <span>{name}</span>
          <div>
            {spans
              .filter((span) => span.lane === lane)
              .map((span, index) => (
                <i
                  key={index}
                  data-kind={span.kind}
                  style={{
                    left: percent(span.fromUs - fromUs),
                    width: percent(span.toUs - span.fromUs),
                  }}
                />
              ))}
          </div>
        </div>
      ))}
    </section>
  );
}
