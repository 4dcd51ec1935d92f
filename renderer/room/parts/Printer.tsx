import type { PrinterView } from '../../../core/protocol';
import { openWindow } from '../../shared/desktop';
import { Machine } from './Machine';

/** A 1403 line printer, with its fanfold paper. */
export function Printer({ printer: { name, state, jobName } }: { printer: PrinterView }) {
  return (
    <Machine
      name={name}
      className="unit-record"
      hint={`Open the listings: ${name}, ${state}${jobName ? ` ${jobName}` : ''}`}
      onOpen={() => openWindow('listings')}
      face={
        <>
          <span className="printer-paper" data-feeding={state === 'printing'} />
          <span className="unit-record-body">
            <span className="name-bar">
              <b>{name}</b>
            </span>
            <span className="readout" data-busy={jobName !== null}>
              {jobName ?? state}
            </span>
          </span>
        </>
      }
    />
  );
}
