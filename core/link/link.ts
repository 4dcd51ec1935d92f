import type { Os } from '../os/os';
import { Setting } from '../store/setting';
import { Backup } from './backup/backup';
import { ReelReader } from './backup/reel-reader';
import { Deliveries } from './deliveries';
import { Monitor195 } from './downstairs/monitor-195';
import { Line } from './line/line';
import { SwitchBox } from './line/switch-box';
import { Trace } from './line/trace';
import { Transmissions } from './transmissions';
import { Monitor40 } from './upstairs/monitor-40';
import { SubtaskTables } from './upstairs/tables';
import { CoreImageLibrary } from './upstairs/user-code';

/** The parts of Office Note 130's link. Each declares which of the others it uses. */
export class Link {
  readonly library = new CoreImageLibrary();
  /** The monitor-down flag, which is set in all three queues or in none. */
  readonly flagsSet: Setting<boolean>;
  /** Whether the production schedule is on. */
  readonly production: Setting<boolean>;
  readonly transmissions: Transmissions;
  readonly trace: Trace;
  readonly tables: SubtaskTables;
  readonly switchBox: SwitchBox;
  readonly monitor195: Monitor195;
  readonly monitor40: Monitor40;
  readonly deliveries: Deliveries;
  readonly line: Line;
  readonly backup: Backup;
  readonly reelReader: ReelReader;

  constructor(readonly os: Os) {
    this.flagsSet = new Setting(os.store, 'link.flagsSet', false);
    this.production = new Setting(os.store, 'link.production', false);
    this.transmissions = new Transmissions(os.store, os.clock);
    this.trace = new Trace(os.store, os.clock);
    this.tables = new SubtaskTables(os.store);
    this.switchBox = new SwitchBox(os.store);
    const reconcile = (): void => this.line.reconcile();
    this.monitor195 = new Monitor195(this, reconcile);
    this.monitor40 = new Monitor40(this, reconcile);
    this.deliveries = new Deliveries(os, this.transmissions, this.switchBox, this.monitor195);
    this.line = new Line(this);
    this.backup = new Backup(os, this.transmissions, this.deliveries);
    this.reelReader = new ReelReader(this);
    os.doneByHand.add('SWITCH');
  }

  start(): void {
    for (const one of this.transmissions.at('line'))
      this.line.putBack(one, 'The installation stopped in mid-file.');
    this.monitor195.start();
    this.monitor40.start();
    this.backup.submitCopies();
    this.line.reconcile();
  }
}
