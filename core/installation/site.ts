import { datawayPlugin } from '../dataway';
import { drumsPlugin } from '../drums';
import type { Plugin } from '../fortran/supplied-arguments';
import { fortranSubsystem } from '../fortran/steps/programs';
import type { LineKeyboard } from '../os/frontage';
import { Link, linkSubsystems } from '../link';
import { nordPlugin } from '../nord';
import { Os } from '../os/os';
import type { IncomingReel } from '../os/tape/incoming-reel';
import type { Command, Outcome } from '../protocol';
import type { Clock } from '../sim/clock';
import type { Store } from '../store/store';
import { Demonstration } from '../link/operator/demonstration';
import { perform } from './perform';
import { Relief } from '../subsystem/base/relief';

/** Every part of the installation, wired together. A new subsystem is installed here. */
export class Site {
  readonly os: Os;
  readonly link: Link;
  readonly plugins: Plugin[];
  readonly relief: Relief;
  readonly demonstration: Demonstration;
  /** The tape image that a host is reading ahead of its `import` command. */
  incoming: IncomingReel | null = null;

  constructor(store: Store, clock: Clock) {
    this.os = new Os(store, clock);
    this.link = new Link(this.os);
    this.relief = new Relief(this);
    this.demonstration = new Demonstration(this);
    this.plugins = [
      ...linkSubsystems(this.link),
      datawayPlugin(this.os),
      nordPlugin(this.os),
      drumsPlugin(this.os),
    ];
    this.os.install(fortranSubsystem(this.plugins.flatMap(({ fortran }) => fortran ?? [])));
    for (const plugin of this.plugins) this.os.install(plugin);
  }

  terminal(name: string): LineKeyboard | undefined {
    return this.plugins.flatMap(({ terminals = [] }) => terminals).find((one) => one.name === name);
  }

  start(): void {
    this.os.start();
    this.relief.start();
  }

  /** `by` explains in the journal a command that the user did not give. */
  perform(command: Command, by = ''): Outcome {
    return perform(this, command, by);
  }
}
