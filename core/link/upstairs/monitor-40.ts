import { isOneOf, type Outcome } from '../../protocol';
import { Setting } from '../../store/setting';
import { type Adapter40, ADAPTER_40S } from '../contract';
import { QUEUES_ARE_FULL, type Transmissions } from '../transmissions';
import type { SubtaskTables } from './tables';
import { type AreaParts, UserCodeArea } from './user-code-area';

/** The monitor's name as a device. A fault strikes it wherever it is loaded. */
export const MONITOR_40 = 'mon40';
/** Where files from upstairs are put: the pack of the control queues. */
const DOWN_PACK = 'NWS200';

/** The 40 Monitor's main task: where it is loaded, and the files that it is asked to send down. */
export class Monitor40 {
  private readonly loaded: Setting<Adapter40[]>;
  private readonly areas = new Map<Adapter40, UserCodeArea>();

  /** `onChange` is called when the operator has loaded or stopped it. */
  constructor(
    private readonly parts: AreaParts & { tables: SubtaskTables; transmissions: Transmissions },
    private readonly onChange: () => void,
  ) {
    const { store, faults, log } = parts.os;
    this.loaded = new Setting<Adapter40[]>(store, 'link.monitors40', []);
    faults.onChange((device) => {
      if (isOneOf(ADAPTER_40S, device) && !faults.isUp(device)) {
        this.loseArea(device);
        this.remove(device);
      }
      for (const system of device === MONITOR_40 && faults.of(device) ? this.loaded.value : []) {
        this.loseArea(system);
        if (faults.of(device) !== 'crash') continue;
        const plain = 'The 40 Monitor has crashed. Load it again with START CTC.';
        log.write(
          system,
          'error',
          'F1 NSH601I PROGRAM CHECK INTERRUPTION - JOB CTC CANCELED',
          plain,
        );
      }
    });
  }

  isIn(system: Adapter40): boolean {
    return this.loaded.value.includes(system) && this.parts.os.faults.of(MONITOR_40) !== 'crash';
  }

  areaIn(system: Adapter40): UserCodeArea {
    if (!this.areas.has(system)) this.areas.set(system, new UserCodeArea(this.parts));
    return this.areas.get(system)!;
  }

  start(): void {
    for (const system of ADAPTER_40S) if (this.isIn(system)) this.announce(system);
  }

  load(system: Adapter40): Outcome {
    const { log, faults } = this.parts.os;
    if (this.isIn(system) && !faults.of(MONITOR_40)) {
      return log.accept(
        system,
        'CTC003I CTC ALREADY ACTIVE IN F1',
        'The 40 Monitor is running already.',
      );
    }
    this.clearFault();
    this.loaded.value = [...this.loaded.value, system];
    const outcome = this.announce(system);
    this.onChange();
    return outcome;
  }

  stop(system: Adapter40): Outcome {
    const { log } = this.parts.os;
    if (!this.isIn(system))
      return log.refuse(system, 'CTC004E CTC NOT ACTIVE', `No 40 Monitor is loaded in ${system}.`);
    this.remove(system);
    if (this.loaded.value.length === 0) this.clearFault();
    const outcome = log.accept(system, 'CTC002I CTC ENDED', 'The 40 Monitor has stopped.');
    this.onChange();
    return outcome;
  }

  /** Asks XMITO195 to run a user code when the line is next free. */
  send(system: Adapter40, codeName: string): Outcome {
    const { os, tables, transmissions } = this.parts;
    const entry = tables.down.find(codeName);
    if (!entry) {
      const known = tables.down
        .all()
        .map((one) => one.codeName)
        .join(', ');
      return os.log.refuse(
        system,
        `CTC053E ${codeName} NOT IN TABLE`,
        `The user codes that can send are: ${known || 'none'}.`,
      );
    }
    if (transmissions.isFull)
      return os.log.refuse(system, `CTC053E ${codeName} NOT QUEUED`, QUEUES_ARE_FULL);
    const { id } = transmissions.add(
      {
        direction: 'down',
        place: 'outbox',
        dataSet: entry.dataSet,
        volume: DOWN_PACK,
        deleteAfter: 0,
        keyword: codeName,
        jobName: entry.jobName,
        tape: '',
        tapeGroup: '',
        postedBy: system,
        system,
        dataSetId: null,
        dataSetVersion: null,
        origin: null,
      },
      `Asked for at ${system}.`,
    );
    return os.log.accept(
      system,
      `CTC054I ${codeName} QUEUED AS FILE ${id}`,
      `${entry.dataSet} goes down when the line is free.`,
    );
  }

  private remove(system: Adapter40): void {
    this.areas.delete(system);
    this.loaded.value = this.loaded.value.filter((other) => other !== system);
  }

  private loseArea(system: Adapter40): void {
    this.areaIn(system).lost = true;
    this.areas.delete(system);
  }

  /** Loading it afresh cures a hang or a crash, and unloads it from every system that had the fault. */
  private clearFault(): void {
    const { faults } = this.parts.os;
    if (!faults.of(MONITOR_40)) return;
    this.loaded.value = [];
    faults.set(MONITOR_40, null);
  }

  private announce(system: Adapter40): Outcome {
    const text = 'CTC001I CTC STARTED IN F1 - XMITO40 AND XMITO195 ATTACHED';
    return this.parts.os.log.accept(system, text, `The 40 Monitor is running in ${system}.`);
  }
}
