import type { Model195 } from '../../../core/protocol';
import type { TransmissionView } from '../../../core/link/contract';
import { ControlRecords } from './ControlRecords';

interface Props {
  system: Model195;
  records: TransmissionView[];
  flagSet: boolean;
}

/** Where a job leaves its control record when the monitor is not in its own system. */
export function ControlQueue({ system, records, flagSet }: Props) {
  return (
    <div className="tray" role="group" aria-label={`${system} queue`}>
      Queue
      {flagSet && <span className="down-flag">Monitor down</span>}
      {(records.length > 0 || !flagSet) && <ControlRecords records={records} />}
    </div>
  );
}
