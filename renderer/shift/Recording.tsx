import { use } from 'react';
import { formatTime, type StretchView } from '../../core/protocol';
import { ask as confirm } from '../shared/ask';
import { useReply } from '../shared/hooks';
import { counted } from '../shared/quantities';
import { Ask } from './ask';
import { GuardedKey, Key, Sheet } from './parts';

function Start({ inShift }: { inShift: boolean }) {
  const ask = use(Ask);
  const start = async (): Promise<void> => {
    const agreed = await confirm({
      title: 'Cut the power, and start recording?',
      detail:
        'It is the same as quitting and starting again. A job that is running is held until you release it, and the terminals are signed off. Nothing that is stored is lost.',
      answer: 'Start recording',
    });
    if (agreed) await ask('startStretch', {});
  };
  if (inShift) return <p className="watching">Leave the shift to record free play.</p>;
  return (
    <>
      <p>
        The test starts from a copy of your installation, and opening a copy is like a power cut. So
        the recording begins with one too, and what you see is what the test will see.
      </p>
      <div className="keys">
        <Key primary onPress={start}>
          Start recording
        </Key>
      </div>
    </>
  );
}

function Stretch({ stretch, inShift }: { stretch: StretchView; inShift: boolean }) {
  const ask = use(Ask);
  const { fromUs, toUs, remark } = stretch;
  const commands = counted(stretch.commands, 'command');
  if (toUs === null) {
    return (
      <>
        <p className="watching">
          Recording since {formatTime(fromUs)}: {commands} so far.
          {inShift && ' It goes on when you leave the shift.'}
        </p>
        <div className="keys">
          <Key primary onPress={() => ask('stopStretch', {})}>
            Stop recording
          </Key>
        </div>
      </>
    );
  }
  return (
    <>
      <p>
        Recorded from {formatTime(fromUs)} to {formatTime(toUs)}: {commands}. {remark} It is kept
        until you discard it.
      </p>
      <div className="keys">
        <Key primary onPress={() => ask('exportStretch', {})}>
          Save test…
        </Key>
        <GuardedKey
          label="Discard"
          question="Discard the recording?"
          onPress={() => ask('discardStretch', {})}
        >
          This cannot be undone. A test that you have saved from it stays where it is.
        </GuardedKey>
      </div>
    </>
  );
}

/** The page on which a stretch of free play is recorded, and saved as a Playwright test. */
export function Recording({ inShift }: { inShift: boolean }) {
  const stretch = useReply('stretch');
  return (
    <Sheet title="Record a test">
      <p className="quiet">
        Record a stretch of free play, and save it as a Playwright test that does the same things at
        the same times and checks how they end. A shift needs no recording: press Save test on its
        own page.
      </p>
      {stretch === null && <Start inShift={inShift} />}
      {stretch && <Stretch stretch={stretch} inShift={inShift} />}
    </Sheet>
  );
}
