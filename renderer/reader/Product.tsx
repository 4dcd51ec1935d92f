import type { TransmissionView } from '../../core/link/contract';
import type { WindowKind } from '../../core/protocol';
import { openWindow } from '../shared/desktop';

function placeOf({ state, keyword }: TransmissionView): { kind: WindowKind; label: string } {
  return state === 'delivered' && keyword.startsWith('KCRT')
    ? { kind: 'kcrt', label: 'Open the KCRT' }
    : { kind: 'room', label: 'Go to the machine room' };
}

/** What became of a data set that a job posted: the job can end well while its product waits. */
export function Product({ transmission }: { transmission: TransmissionView }) {
  const { kind, label } = placeOf(transmission);
  return (
    <>
      <p>
        {transmission.dataSet}: {transmission.summary}
      </p>
      <button type="button" className="button" onClick={() => openWindow(kind)}>
        {label}
      </button>
    </>
  );
}
