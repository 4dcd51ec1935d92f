import { MS } from '../../protocol';
import type { PenTouch } from '../contract';
import type { Point } from '../graphics/geometry';

/** The most places that are kept, which is more than a display file could draw. */
const MAX_PLACES = 5000;
/**
 * If a command does not say whether the pen was lifted, a move this far after a rest this long
 * means that it was.
 */
const REST_US = 200 * MS;
const LEAP_POINTS = 40;

export interface PenPlace extends Point {
  /** The pen came down here, so no line leads to it. */
  lands: boolean;
}

/** The places that the light pen has passed, kept until a program reads them. */
export class PenTrail {
  /** A person has moved the pen since the trail was cleared. */
  isUsed = false;
  private places: PenPlace[] = [];
  private movedAtUs = -Infinity;

  add(from: Point, to: Point, touch: PenTouch | undefined, nowUs: number): void {
    const leaps = Math.abs(to.x - from.x) + Math.abs(to.y - from.y) > LEAP_POINTS;
    const lands = touch ? touch === 'down' : leaps && nowUs - this.movedAtUs > REST_US;
    this.movedAtUs = nowUs;
    this.isUsed = true;
    if (this.places.push({ ...to, lands }) <= MAX_PLACES) return;
    this.places.shift();
    this.places[0]!.lands = true;
  }

  take(): PenPlace | undefined {
    return this.places.shift();
  }

  clear(): void {
    this.places = [];
    this.movedAtUs = -Infinity;
    this.isUsed = false;
  }
}
