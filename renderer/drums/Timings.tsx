import { MS, SECOND } from '../../core/protocol';
import type { TrinityRunView, TrinityTiming } from '../../core/drums/contract';

const REPORTED_MESH = '60×80×48';
/** Inequality 3.1: 16 m bytes for each point that is computed, with m = 8 words. */
const BYTES_PER_POINT = 16 * 8;
/** Of both drums together, in bytes a microsecond. */
const NOMINAL_RATE = 2.4;

type Row = [title: string, ours: (timing: TrinityTiming) => number, reported: string];

const cpuUs = ({ pointsUs, peripheralUs, excpUs }: TrinityTiming): number =>
  pointsUs + peripheralUs + excpUs;

const TABLES: { title: string; unitUs: number; digits: number; rows: Row[] }[] = [
  {
    title: 'Table IV: a plane, in ms',
    unitUs: MS,
    digits: 1,
    rows: [
      ['Read, with delay', ({ readUs }) => readUs, '≤ 87.5'],
      ['Write, with delay', ({ writeUs }) => writeUs, '≤ 87.5'],
      ['Both', ({ readUs, writeUs }) => readUs + writeUs, '≤ 175'],
    ],
  },
  {
    title: 'Table V: a step, in s',
    unitUs: SECOND,
    digits: 2,
    rows: [
      ['CPU at mesh points', ({ pointsUs }) => pointsUs, '13.6'],
      ['CPU, peripheral', ({ peripheralUs }) => peripheralUs, '1.0'],
      ['CPU on transfers', ({ excpUs }) => excpUs, '2.4'],
      ['CPU in all', cpuUs, '17.0'],
      ['Waiting', ({ waitUs }) => waitUs, '0'],
    ],
  },
];

function Inequality({ run, timing }: { run: TrinityRunView; timing: TrinityTiming }) {
  const points = (run.mesh[0] * run.mesh[1] * run.mesh[2]) / 2;
  const needed = (BYTES_PER_POINT * points) / timing.pointsUs;
  return (
    <p className="remark">
      Inequality 3.1: this CPU needs {needed.toFixed(2)} MB/s,{' '}
      {needed < NOMINAL_RATE ? 'within' : 'more than'} the drums’ {NOMINAL_RATE}.
      {run.mesh.join('×') !== REPORTED_MESH && ` The report’s mesh is ${REPORTED_MESH}.`}
    </p>
  );
}

/** The latest step beside section 7 of the report. */
export function Timings({ run }: { run: TrinityRunView | undefined }) {
  const timing = run?.timing;
  return (
    <section className="drums-timings drums-card" aria-label="Timings">
      {TABLES.map(({ title, unitUs, digits, rows }) => (
        <table key={title}>
          <thead>
            <tr>
              <th scope="col" className="plate">
                {title}
              </th>
              <th scope="col">Here</th>
              <th scope="col">In 1973</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(([name, ours, reported]) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>{timing ? (ours(timing) / unitUs).toFixed(digits) : '–'}</td>
                <td>{reported}</td>
              </tr>
            ))}
          </tbody>
        </table>
      ))}
      {run && timing && <Inequality run={run} timing={timing} />}
    </section>
  );
}
