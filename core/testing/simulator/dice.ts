import { Random } from '../../sim/random';

/** Every choice of a simulation comes from here, and so from its seed. */
export class Dice extends Random {
  chance(odds: number): boolean {
    return this.fraction() < odds;
  }

  /** From `least` to `most`, both included. */
  between(least: number, most: number): number {
    return least + this.below(most - least + 1);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)]!;
  }

  /** Each order of magnitude is as likely as the next. */
  scale(least: number, most: number): number {
    return Math.round(least * (most / least) ** this.fraction());
  }
}

export const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index);
