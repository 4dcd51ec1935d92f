import type { DriveView, TransmissionView } from '../../../core/protocol';
import { openWindow } from '../../shared/desktop';

const STEPS = 9;
const FLIGHT = `M0 63${'v-7h11'.repeat(STEPS)}h12v7h-9L14 63z`;

function whereabouts(written: boolean, drive: DriveView | undefined, relief: boolean): string {
  if (drive?.user) return `being ${written ? 'read' : 'written'} on ${drive.unit}`;
  if (!written) return 'waiting to be written';
  return relief ? 'on its way to the 40s' : 'waiting to be carried';
}

/** The other way upstairs: a backup reel, carried by you or by the relief operator. */
export function Stairs({
  transmissions,
  drives,
  relief,
}: {
  transmissions: TransmissionView[];
  drives: DriveView[];
  relief: boolean;
}) {
  const first = transmissions.find(({ state }) => state === 'on-tape') ?? transmissions[0];
  const written = first?.state === 'on-tape';
  const drive = drives.find(({ volser }) => volser === first?.tape);
  const inHand = written && !drive?.user;

  return (
    <section className="stairs" aria-label="Backup tape">
      {first ? (
        <button type="button" title={first.summary} onClick={() => openWindow('tapes', first.tape)}>
          <b>Backup reel {first.tape}</b>
          {whereabouts(written, drive, relief)}
          {transmissions.length > 1 && `, and ${transmissions.length - 1} more`}
        </button>
      ) : (
        <p>
          <b>The stairs</b>
          for backup tapes
        </p>
      )}
      <svg viewBox="-24 0 135 63" aria-hidden="true">
        <path className="flight" d={FLIGHT} />
        <path className="rail" d="M3 56V38L62 0M25 42V24M47 28V10" />
        <g className="bearer" data-climbing={inHand && relief}>
          {relief && (
            <g className="relief-operator">
              <circle cx="-14" cy="-19" r="4" />
              <path d="M-14-12-15 2l-3 15M-15 2l5 6v9M-14-10l4 7h6" />
            </g>
          )}
          {inHand && (
            <g className="carried-reel">
              <circle r="13" />
              <circle className="wound" r="11" />
              <circle r="3.5" />
              <path d="M0-6v-5M5.2 3l4.3 2.5M-5.2 3l-4.3 2.5" />
            </g>
          )}
        </g>
      </svg>
    </section>
  );
}
