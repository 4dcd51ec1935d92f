import type { Os } from '../../os/os';
import { isOneOf, type Model195, MODEL_195S, type Outcome, SECOND } from '../../protocol';
import { Setting } from '../../store/setting';
import type { MonitorVersion } from '../contract';
import type { SwitchBox } from '../line/switch-box';
import type { Transmission, Transmissions } from '../transmissions';

/** The monitor's name as a device. A fault strikes it wherever it is loaded. */
export const MONITOR_195 = 'mon195';
const SCAN_PERIOD_US = 150 * SECOND;
/** How long the monitor takes to load. Its first scan follows at once. */
const LOAD_US = 1 * SECOND;

type Loaded = Partial<Record<Model195, MonitorVersion>>;

/** Where the 195 Monitor is loaded, and its scan of the three control queues. */
export class Monitor195 {
  private readonly loaded: Setting<Loaded>;
  private firstScanUs = 0;
  private lastScanUs = -1;
  private cancelScan: (() => void) | null = null;

  /** `onChange` is called when the operator has loaded or stopped it. */
  constructor(
    private readonly parts: { os: Os; transmissions: Transmissions; switchBox: SwitchBox },
    private readonly onChange: () => void,
  ) {
    const { store, faults } = parts.os;
    this.loaded = new Setting<Loaded>(store, 'link.monitors195', {});
    faults.onChange((device) => {
      if (isOneOf(MODEL_195S, device) && !faults.isUp(device)) this.set(device, null);
      if (device === MONITOR_195) this.announceFault();
      this.settle();
    });
  }

  /** The systems in which it is loaded, even if it has hung. */
  get systems(): Model195[] {
    return MODEL_195S.filter((system) => this.versionIn(system));
  }

  get running(): boolean {
    return this.systems.length > 0 && !this.parts.os.faults.of(MONITOR_195);
  }

  get nextScanAtUs(): number | null {
    if (!this.running) return null;
    const sinceUs = Math.max(this.parts.os.clock.nowUs, this.lastScanUs + 1) - this.firstScanUs;
    return this.firstScanUs + Math.max(0, Math.ceil(sinceUs / SCAN_PERIOD_US)) * SCAN_PERIOD_US;
  }

  versionIn(system: Model195): MonitorVersion | null {
    return this.parts.os.faults.of(MONITOR_195) === 'crash'
      ? null
      : (this.loaded.value[system] ?? null);
  }

  start(): void {
    this.firstScanUs = this.parts.os.clock.nowUs + LOAD_US;
    for (const system of this.systems) this.announce(system);
    this.settle();
  }

  load(system: Model195, version: MonitorVersion): Outcome {
    const { log } = this.parts.os;
    if (this.versionIn(system) === version && this.running) {
      return log.accept(
        system,
        `CTC003I ${version} ALREADY ACTIVE`,
        'This version of the 195 Monitor is running already.',
      );
    }
    this.clearFault();
    if (!this.running) this.firstScanUs = this.parts.os.clock.nowUs + LOAD_US;
    this.set(system, version);
    const outcome = this.announce(system);
    this.settle();
    this.onChange();
    return outcome;
  }

  stop(system: Model195, version: string): Outcome {
    const { log } = this.parts.os;
    const present = this.versionIn(system);
    if (!present || (version !== 'MON' && present !== version)) {
      const plain = present
        ? `${system} has ${present}: type P ${present}.`
        : `No 195 Monitor is loaded in ${system}.`;
      return log.refuse(system, `IEE341I ${version} NOT ACTIVE`, plain);
    }
    this.set(system, null);
    if (this.systems.length === 0) this.clearFault();
    const outcome = log.accept(
      system,
      `CTC002I ${present} ENDED`,
      'The 195 Monitor has stopped. No control record is lost.',
    );
    this.settle();
    this.onChange();
    return outcome;
  }

  /** Takes a new control record at once if it runs in the system that posted it, or else at a scan. */
  accept(one: Transmission): void {
    const { os, transmissions } = this.parts;
    if (this.running && isOneOf(MODEL_195S, one.system) && this.versionIn(one.system)) {
      transmissions.change(
        one.id,
        { place: 'stack' },
        `Passed straight to the 195 Monitor in ${one.system}.`,
      );
      const plain = 'The monitor runs in the same system, so it has the control record at once.';
      return os.log.write(one.system, 'message', `CTC020I ${one.dataSet} POSTED TO MONITOR`, plain);
    }
    transmissions.note(one.id, `Written in the control queue of ${one.system}.`);
    const plain = this.running
      ? 'The monitor is in another system. It will find the control record at its next scan.'
      : 'The control record waits until a 195 Monitor runs.';
    os.log.write(
      os.faults.consoleFor(one.system),
      'message',
      `CTC021I ${one.dataSet} POSTED TO QUEUE`,
      plain,
    );
    this.scheduleScan();
  }

  /** Puts the next scan on the clock only if it will find something, so that an idle link is idle. */
  scheduleScan(): void {
    const { os, transmissions } = this.parts;
    this.cancelScan?.();
    const atUs = transmissions.count('queue') > 0 ? this.nextScanAtUs : null;
    this.cancelScan =
      atUs === null ? null : os.clock.after(atUs - os.clock.nowUs, () => this.scan());
  }

  private scan(): void {
    const { os, transmissions } = this.parts;
    const found = transmissions.at('queue');
    this.lastScanUs = os.clock.nowUs;
    for (const { id } of found)
      transmissions.change(id, { place: 'stack' }, "Found by the 195 Monitor's scan.");
    if (found.length === 0) return;
    const selected = this.parts.switchBox.position?.system;
    os.log.write(
      this.systems.find((system) => system === selected) ?? this.systems[0]!,
      'message',
      `CTC005I QUEUE SCAN FOUND ${found.length}`,
      `The monitor has taken ${found.length === 1 ? 'a control record' : 'the control records'} on to its stack.`,
    );
  }

  /** With no monitor running, what was on its stack is back in the queues. */
  private settle(): void {
    const { transmissions } = this.parts;
    for (const { id, system } of this.running ? [] : transmissions.at('stack')) {
      transmissions.change(
        id,
        { place: 'queue' },
        `The monitor stopped. Back in the control queue of ${system}.`,
      );
    }
    this.scheduleScan();
  }

  private set(system: Model195, version: MonitorVersion | null): void {
    this.loaded.value = { ...this.loaded.value, [system]: version ?? undefined };
  }

  /** Loading it afresh cures a hang or a crash, and unloads it from every system that had the fault. */
  private clearFault(): void {
    const { faults } = this.parts.os;
    if (!faults.of(MONITOR_195)) return;
    this.loaded.value = {};
    faults.set(MONITOR_195, null);
  }

  private announce(system: Model195): Outcome {
    const version = this.versionIn(system)!;
    const plain = `The 195 Monitor for System ${version.at(-1)} is running in ${system}.`;
    return this.parts.os.log.accept(system, `CTC001I ${version} STARTED`, plain);
  }

  private announceFault(): void {
    const { log, faults } = this.parts.os;
    for (const system of MODEL_195S) {
      const version = this.loaded.value[system];
      if (!version || faults.of(MONITOR_195) !== 'crash') continue;
      const plain = `The 195 Monitor has crashed. Load it again with S ${version}.`;
      log.write(system, 'error', `IEF450I ${version} - ABEND S0C4`, plain);
    }
  }
}
