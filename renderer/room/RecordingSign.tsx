import { bridge } from '../shared/bridge';
import { useReply } from '../shared/hooks';
import './RecordingSign.css';

/** It is lit while free play is being recorded, and leads to the page that stops the recording. */
export function RecordingSign() {
  if (useReply('stretch')?.toUs !== null) return null;
  return (
    <button
      type="button"
      className="button recording-sign"
      title="What you do is being recorded for a test. Press to see the recording, or to stop it."
      onClick={() => void bridge.request('openWindow', { kind: 'shift', target: 'test' })}
    >
      Recording
    </button>
  );
}
