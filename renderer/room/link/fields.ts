import type { TransmissionView } from '../../../core/link/contract';

/** A control record's six fields, or the little that is known of a file going down. */
export function fieldsOf(record: TransmissionView): [name: string, value: string][] {
  const common: [string, string][] = [
    ['Data set', record.dataSet],
    ['Volume', record.volume],
  ];
  if (record.direction === 'down') return [...common, ['User code', record.keyword]];
  return [
    ...common,
    ['Delete after', record.deleteAfter ? 'yes' : 'no'],
    ['Keyword', record.keyword],
    ['Backup tape', record.tape || 'none'],
    ['Backup job', record.backupJobName || 'none'],
  ];
}
