import { withCommas } from '../../core/protocol/commas';

export function grouped(count: number): string {
  return Number.isSafeInteger(count) ? withCommas(count) : count.toLocaleString('en-US');
}

/** `1 card`, `1,200 cards` */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** `80 bytes`, `3.2 kB`, `160.0 MB` */
export function sized(bytes: number): string {
  if (bytes < 1e3) return counted(bytes, 'byte');
  // A larger size would be rounded up and shown as 1000.0 kB.
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
