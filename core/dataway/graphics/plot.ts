/** Section 7: one program's pen, and where its lines go. */

import type { Call } from '../../fortran/api';
import { TEK } from '../../media/tek';
import type { Task } from '../../sim/task';
import { CODE, MAX_WRITE_BYTES } from '../codes';
import { linkedMember } from '../package/modules';
import { type Package, perProgram } from '../package/package';
import type { Point } from './geometry';
import { Display, Drawing, type Surface } from './surfaces';

const FIRST_DIRECTION = { DWPLOT: 'DISP', DWPLOS: 'CALC' } as const;

export class Plot {
  /** PLOTSW's setting. A program with neither DWPLOT nor DWPLOS plots at its terminal if it has one. */
  direction: 'DISP' | 'CALC' | null;
  origin: Point = { x: 0, y: 0 };
  pen: Point = this.origin;
  /** Null unless plotting is active. */
  surface: Surface | null = null;
  suspended = false;
  private readonly display = new Display();
  /**
   * The package's count of writes after this plot's last one. If it has risen, the program has
   * written text.
   */
  private writes = 0;

  constructor(private readonly dw: Package) {
    const member = dw.instance.defines('PLOTSW') ? 'DWPLOS' : linkedMember(dw.instance, 'GPLOT$');
    this.direction = member ? FIRST_DIRECTION[member] : null;
  }

  get hasFullBuffer(): boolean {
    return this.display.waitingBytes >= MAX_WRITE_BYTES;
  }

  /** Where to draw now, or null while plotting is not active or is suspended. */
  get ready(): Surface | null {
    if (this.writes !== this.dw.writes) {
      this.writes = this.dw.writes;
      this.display.forget();
    }
    return this.suspended ? null : this.surface;
  }

  *begin(call: Call): Task {
    const { dw } = this;
    if (this.surface) yield* this.end(call);
    this.pen = this.origin = { x: 0, y: 0 };
    this.suspended = false;
    if (this.direction ? this.direction === 'DISP' : dw.isOpen) {
      this.surface = this.display;
      return this.display.control(TEK.GS);
    }
    const drawing = new Drawing();
    dw.dataway.plotter.begin(dw.step.jobNumber, dw.step.jobName, drawing);
    this.surface = drawing;
  }

  *end(call: Call): Task {
    yield* this.suspend(call);
    this.surface = null;
    this.dw.dataway.plotter.finish(this.dw.step.jobNumber);
  }

  *suspend(call: Call): Task {
    this.suspended = true;
    if (this.surface !== this.display) return;
    this.display.control(TEK.US, TEK.SOH);
    yield* this.send(call, 1);
  }

  restore(): undefined {
    if (this.suspended && this.surface === this.display) this.display.control(TEK.SOH, TEK.GS);
    this.suspended = false;
  }

  /** Writes to the terminal until fewer than `leastBytes` are waiting. */
  *send(call: Call, leastBytes = MAX_WRITE_BYTES): Task {
    const { dw, display } = this;
    if (this.writes !== dw.writes) display.forget();
    while (display.waitingBytes >= leastBytes) yield* dw.perform(call, CODE.write, display.take());
    this.writes = dw.writes;
  }

  refuse(call: Call, routine: string): Task<undefined> {
    const why = this.surface ? 'is suspended, until GPREST' : 'has not been begun by GPSEND(1)';
    return this.dw.complain(call, `${routine} cannot draw, as the plot ${why}`);
  }
}

export const plotOf = perProgram((dw) => new Plot(dw));
