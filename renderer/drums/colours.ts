/** Colour scales for a slice. Brightness alone tells large from small in both. */

type Rgb = readonly [number, number, number];

/** For what is never negative. */
const EMBER: Rgb[] = [
  [8, 6, 30],
  [78, 22, 110],
  [176, 52, 92],
  [242, 130, 38],
  [252, 246, 176],
];
/** For what has a sign: dark at zero. */
const ICE_AND_FIRE: Rgb[] = [
  [205, 244, 255],
  [58, 158, 222],
  [36, 62, 138],
  [12, 12, 20],
  [140, 40, 50],
  [238, 120, 40],
  [255, 240, 170],
];
const UNREADABLE: Rgb = [110, 110, 110];
/** A range smaller than this is only rounding error, so the field is drawn in one colour. */
const LEAST_RANGE = 1e-4;

export interface Scale {
  low: number;
  high: number;
  /** A CSS gradient from `low` to `high`. */
  gradient: string;
  colourOf(value: number): Rgb;
}

export function scaleFor(values: Float32Array, signed: boolean): Scale {
  const finite = values.filter(Number.isFinite);
  const least = finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  const most = finite.reduce((a, b) => Math.max(a, b), least);
  const reach = Math.max(-least, most, LEAST_RANGE);
  const [low, high] = signed ? [-reach, reach] : [least, Math.max(most, least + LEAST_RANGE)];
  const stops = signed ? ICE_AND_FIRE : EMBER;
  return {
    low,
    high,
    gradient: `linear-gradient(to top, ${stops.map((stop) => `rgb(${stop.join(' ')})`).join()})`,
    colourOf(value) {
      if (!Number.isFinite(value)) return UNREADABLE;
      const place = ((value - low) / (high - low || 1)) * (stops.length - 1);
      const index = Math.min(Math.floor(place), stops.length - 2);
      const mix = (part: number): number =>
        Math.round(
          stops[index]![part]! +
            (place - index) * (stops[index + 1]![part]! - stops[index]![part]!),
        );
      return [mix(0), mix(1), mix(2)];
    },
  };
}
