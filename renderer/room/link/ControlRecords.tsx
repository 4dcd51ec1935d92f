import { use } from 'react';
import type { TransmissionView } from '../../../core/link/contract';
import { ShowJourney } from '../selection';
import { fieldsOf } from './fields';

const MAX_CARDS_DRAWN = 6;

/** Control records as cards in a tray. Pointing at one shows its fields; a click, its journey. */
export function ControlRecords({ records }: { records: TransmissionView[] }) {
  const showJourney = use(ShowJourney);
  return (
    <span className="control-records" data-busy={records.length > 0}>
      {records.slice(0, MAX_CARDS_DRAWN).map((record) => (
        <button
          key={record.id}
          type="button"
          aria-label={`Follow ${record.dataSet}`}
          title={fieldsOf(record)
            .map((field) => field.join(': '))
            .join('\n')}
          onClick={() => showJourney(record.id)}
        />
      ))}
      <b>{records.length > 0 ? `${records.length} waiting` : 'empty'}</b>
    </span>
  );
}
