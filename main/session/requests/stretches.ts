/** The requests about a stretch of free play. */

import type { HostRequests, Outcome, StretchRequests } from '../../../core/protocol';
import { refusing } from '../../files/read';
import { path, type RequestTable } from '../messages';
import type { Sender } from '../sender';
import type { Session } from '../session';
import { writeTest } from '../write-exported';

const SUBJECT = 'The recording';

function start(session: Session): Promise<Outcome> {
  const { pacer, shifts, stretches, work } = session;
  return work.run('Starting the recording', async (progress) => {
    if (shifts.run)
      return { ok: false, message: 'A shift records itself. Leave it to record free play.' };
    return pacer.hold(async () => {
      const outcome = await stretches.start(progress);
      // After the power cut, what the windows have read of the terminals is out of date.
      if (outcome.ok) session.replaced(pacer.clock.pace);
      return outcome;
    });
  });
}

export const STRETCH_REQUESTS: RequestTable<StretchRequests, Sender> = {
  stretch: { takes: {}, run: (_args, { session }) => session.stretches.view },
  startStretch: { takes: {}, run: (_args, { session }) => refusing(SUBJECT, () => start(session)) },

  stopStretch: {
    takes: {},
    run: (_args, { session }) => session.pacer.act(() => session.stretches.stop()),
  },

  discardStretch: {
    takes: {},
    run: (_args, { session }) => refusing(SUBJECT, () => session.stretches.discard()),
  },
};

export const HOST_STRETCH_REQUESTS: RequestTable<Pick<HostRequests, 'writeStretch'>, Sender> = {
  writeStretch: {
    takes: { path },
    run({ path }, { session: { stretches } }) {
      if (typeof stretches.view?.toUs !== 'number')
        return { ok: false, message: 'Record some free play, and stop the recording, first.' };
      return writeTest(path, (folder) => stretches.asTest(folder));
    },
  },
};
