import { z } from 'zod';
import type { Outcome, SnapshotOutcome, SnapshotRequests } from '../../../core/protocol';
import { causeOf } from '../../files/cause';
import type { Sender } from '../sender';
import { snapshotsIn } from '../home';
import type { RequestTable } from '../messages';
import type { Session } from '../session';
import type { Progress } from '../work';

/** A name that is merely too long gets a plain answer from the handler. */
const named = { name: z.string().max(1024) };

async function changing(
  session: Session,
  subject: string,
  work: () => Outcome | Promise<Outcome>,
): Promise<SnapshotOutcome> {
  try {
    return await work();
  } catch (error) {
    const cause = causeOf(error);
    return { ok: false, message: `${subject}: ${cause}`, cause };
  } finally {
    session.changed('snapshots');
  }
}

/** Long work on the user's own installation, whose clock stands still meanwhile. */
function atHome(
  session: Session,
  label: string,
  subject: string,
  work: (progress: Progress) => Promise<Outcome>,
): Promise<SnapshotOutcome> {
  const { home, pacer, shifts } = session;
  return changing(session, subject, () =>
    session.work.run(label, async (progress) => {
      if (shifts.run) {
        const message = 'Snapshots are of your own installation. Leave the shift first.';
        return { ok: false, message };
      }
      const before = home.installation;
      return pacer.hold(async () => {
        try {
          return await work(progress);
        } finally {
          if (home.installation !== before) session.replaced(pacer.clock.pace);
        }
      });
    }),
  );
}

export const SNAPSHOT_REQUESTS: RequestTable<SnapshotRequests, Sender> = {
  snapshots: { takes: {}, run: (_args, { session }) => snapshotsIn(session.home.directory) },

  takeSnapshot: {
    takes: named,
    run: ({ name }, { session }) =>
      atHome(session, 'Taking the snapshot', `Snapshot "${name}"`, (progress) =>
        session.home.takeSnapshot(name, progress),
      ),
  },

  restoreSnapshot: {
    takes: named,
    run: ({ name }, { session }) =>
      atHome(session, 'Restoring the snapshot', `Snapshot "${name}"`, (progress) =>
        session.home.restore(name, progress),
      ),
  },

  resetInstallation: {
    takes: {},
    run: (_args, { session }) =>
      atHome(session, 'Resetting the installation', 'The installation', (progress) =>
        session.home.reset(progress),
      ),
  },

  deleteSnapshot: {
    takes: named,
    run: ({ name }, { session }) =>
      changing(session, `Snapshot "${name}"`, () => session.home.deleteSnapshot(name)),
  },
};
