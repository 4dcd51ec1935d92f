import { sampleDecks } from '../../os/hasp/sample-decks';
import { type Command, type Outcome, SECOND } from '../../protocol';
import { Process } from '../../sim/process';
import { sleep, type Task } from '../../sim/task';
import type { Surroundings } from '../../subsystem/subsystem';
import { stepsToOpen } from '../line/diagnosis';
import type { Link } from '../link';

const DECK = 'kcrt-weather-map.jcl';
/** The pause after each command, in which a person can see what has changed. */
const PAUSE_US = 3 * SECOND;

function narrate(command: Command): string {
  if (command.type === 'repair') return 'First, what is broken is mended.';
  if (command.type === 'switch')
    return 'The switch box joins a 360/40 upstairs to a 360/195 downstairs.';
  if (command.type === 'type' && command.text === 'START CTC')
    return 'The 40 Monitor is loaded upstairs.';
  if (command.type === 'type' && command.text === 'S CTCUP')
    return 'The monitor-down flags are cleared.';
  return 'The 195 Monitor is loaded, in the version for that 40.';
}

/** Opens the link and sends a product, at a pace that a newcomer can follow. */
export class Demonstration {
  running = false;

  constructor(
    private readonly link: Link,
    private readonly perform: Surroundings['perform'],
  ) {}

  begin(): Outcome {
    if (this.running) return { ok: false, message: 'The demonstration is already running.' };
    this.running = true;
    new Process(this.link.os.clock, this.run());
    return {
      ok: true,
      message: 'Watch: the link comes up, a deck is read, and its map goes upstairs.',
    };
  }

  private *run(): Task {
    const { link, perform } = this;
    for (const command of stepsToOpen(link)) {
      perform(command, narrate(command));
      yield* sleep(PAUSE_US);
    }
    // In the monitor's own system the job need not wait for a scan.
    const system = link.switchBox.position?.system ?? 'SY1';
    const deck = sampleDecks()
      .find(({ file }) => file === DECK)!
      .text.replace(/SYSAFF=\w+/, `SYSAFF=${system}`);
    const { jobs = [] } = perform(
      { type: 'submit', file: DECK, deck },
      'A job is read in. It writes a map and posts it.',
    );
    const busy = (): boolean =>
      jobs.some((job) => (link.os.jobs.find(job)?.state ?? 'ended') !== 'ended') ||
      link.transmissions.at('stack', 'line').length > 0;
    // The wait is bounded, since the user may break something meanwhile.
    for (let waited = 0; waited < 60 && busy(); waited++) yield* sleep(SECOND);
    this.running = false;
  }
}
