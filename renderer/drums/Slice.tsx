import { useEffect, useMemo, useRef, useState } from 'react';
import {
  TRINITY_FIELDS,
  type TrinityField,
  type TrinitySliceView,
  type TrinityStart,
} from '../../core/drums/contract';
import { useSteadyQuery } from '../shared/hooks';
import { type Scale, scaleFor } from './colours';

const AXES = ['x', 'y', 'z'] as const;
type Axis = (typeof AXES)[number];
const FIRST_VIEWS: Record<TrinityStart, { field: TrinityField; axis: Axis }> = {
  vortex: { field: 'current', axis: 'z' },
  wave: { field: 'bx', axis: 'y' },
};
const UNSIGNED: TrinityField[] = ['rho', 'tem', 'speed', 'field'];

function paint(
  canvas: HTMLCanvasElement,
  { width, height, values }: TrinitySliceView,
  scale: Scale,
) {
  const image = new ImageData(width, height);
  values.forEach((value, at) => {
    const pixel = (height - 1 - Math.floor(at / width)) * width + (at % width);
    image.data.set([...scale.colourOf(value), 255], 4 * pixel);
  });
  Object.assign(canvas, { width, height });
  canvas.getContext('2d')!.putImageData(image, 0, 0);
}

interface Props {
  start: TrinityStart;
  /** The run that the window shows. The drums may hold another's mesh, or none. */
  runName: string | undefined;
  version: string;
}

function whyNone(runName: string | undefined, held: TrinitySliceView | null): string {
  if (!runName) return 'The drums hold no mesh. Start a run to see inside one.';
  if (!held) return `The drums do not hold the mesh of ${runName} now.`;
  return `The drums hold the mesh of ${held.name}, not that of ${runName}.`;
}

/** One field on one slice of the mesh, read off the drums whenever `version` changes. */
export function Slice({ start, runName, version }: Props) {
  const [field, setField] = useState(FIRST_VIEWS[start].field);
  const [axis, setAxis] = useState(FIRST_VIEWS[start].axis);
  const [depth, setDepth] = useState(0.5);
  // The old picture stays until the new one comes, so that the slider does not make it blink.
  const held = useSteadyQuery('trinitySlice', { field, axis, depth }, version) ?? null;
  const slice = held && held.name === runName ? held : null;
  const scale = useMemo(
    () => slice && scaleFor(slice.values, !UNSIGNED.includes(field)),
    [slice, field],
  );
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (canvas.current && slice && scale) paint(canvas.current, slice, scale);
  }, [slice, scale]);
  const [low, high] = [scale?.low, scale?.high].map((value) => value?.toPrecision(3));
  const place = slice ? `${axis} = ${slice.index + 1} of ${slice.slices}` : 'Depth';

  return (
    <section className="drums-slice drums-card" aria-label="Slice">
      <header>
        <h2 className="plate">Slice</h2>
        <select
          className="field"
          aria-label="Field"
          value={field}
          onChange={({ target }) => setField(target.value as TrinityField)}
        >
          {Object.entries(TRINITY_FIELDS).map(([name, title]) => (
            <option key={name} value={name}>
              {title}
            </option>
          ))}
        </select>
      </header>
      {slice && scale ? (
        <figure>
          <canvas
            ref={canvas}
            role="img"
            aria-label={`${TRINITY_FIELDS[field]} of ${slice.name} at ${place}, from ${low} to ${high}`}
          />
          <figcaption aria-hidden="true">
            {high}
            <i style={{ background: scale.gradient }} />
            {low}
          </figcaption>
        </figure>
      ) : (
        <p className="drums-none">{whyNone(runName, held)}</p>
      )}
      <footer>
        <div role="group" aria-label="Slice across">
          {AXES.map((one) => (
            <button
              key={one}
              type="button"
              className="button"
              aria-pressed={one === axis}
              title={`Slice across ${one}`}
              onClick={() => setAxis(one)}
            >
              {one}
            </button>
          ))}
        </div>
        <input
          type="range"
          aria-label="Depth"
          aria-valuetext={place}
          min={0}
          max={(slice?.slices ?? 3) - 1}
          value={Math.round(depth * ((slice?.slices ?? 3) - 1))}
          onChange={({ target }) => setDepth(target.valueAsNumber / Number(target.max))}
        />
        <span>{place}</span>
      </footer>
    </section>
  );
}
