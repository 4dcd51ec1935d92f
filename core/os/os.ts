import type { Clock } from '../sim/clock';
import type { Store } from '../store/store';
import { installSystemLibraries } from './disk/system-libraries';
import { Initiators } from './hasp/initiators';
import { Printers } from './hasp/printers';
import { Reader } from './hasp/reader';
import { keepHouse } from './housekeeping';
import { Nucleus } from './nucleus';
import type { ConsoleCommand, Device } from './operator/registrations';

/** The machines and their operating system: everything that a subsystem builds on. */
export class Os extends Nucleus {
  /** In the order in which a console tries them and lists them. */
  readonly consoleCommands: ConsoleCommand[] = [];
  /** The first words of script lines that a person carries out. A console that is given one says so. */
  readonly doneByHand = new Set(
    'MOUNT UNLOAD FAIL REPAIR SUBMIT IMPORT EXPORT SCRATCH AUTO'.split(' '),
  );
  /** Each gives some of the devices that can fail. */
  readonly deviceLists: (() => Device[])[] = [];
  readonly initiators = new Initiators(this);
  readonly reader = new Reader(this, this.initiators);
  readonly printers = new Printers(this, this.initiators);

  constructor(store: Store, clock: Clock) {
    super(store, clock);
    this.initiators.onJobEnd((job) => keepHouse(this, job));
  }

  /** Furnishes a new installation, and clears away what a power cut left half done. */
  start(): void {
    this.packs.install();
    this.reels.install();
    this.dataSets.dropUnstowed();
    installSystemLibraries(this);
  }
}
