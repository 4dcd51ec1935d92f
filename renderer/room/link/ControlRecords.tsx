import type { TransmissionView } from '../../../core/protocol';

const MAX_CARDS_DRAWN = 6;

function sixFields(record: TransmissionView): string {
  return [
    `Data set: ${record.dataSet}`,
    `Volume: ${record.volume}`,
    `Delete after sending: ${record.deleteAfter ? 'yes' : 'no'}`,
    `Keyword: ${record.keyword}`,
    `Backup tape: ${record.tape || 'none'}`,
    `Backup job: ${record.backupJobName}`,
  ].join('\n');
}

/** Control records as cards in a tray. Pointing at one shows its fields. */
export function ControlRecords({ records }: { records: TransmissionView[] }) {
  return (
    <span className="control-records" data-busy={records.length > 0}>
      {records.slice(0, MAX_CARDS_DRAWN).map((record) => (
        <span key={record.id} role="img" aria-label={sixFields(record)} title={sixFields(record)} />
      ))}
      <b>{records.length > 0 ? `${records.length} waiting` : 'empty'}</b>
    </span>
  );
}
