import type {
  CcwView,
  DrumSpan,
  DrumsView,
  DrumTimelineView,
  DrumView,
  TrinityRunView,
} from '../contract';
import type { Drums } from '../drums';
import { CCW_BYTES, formatCcw, listProgram, nameCcw } from '../hardware/ccw';
import { FIRST_DATA_TRACK, REVOLUTION_BYTES } from '../hardware/geometry';
import type { Unit } from '../supervisor/unit';
import { layoutOf } from '../trinity/mesh';
import type { Run } from '../trinity/runs';
import { queueView } from './queue';

/** Enough CCWs to show the channel program that writes a whole cylinder. */
const MAX_CCWS_SHOWN = 24;

function stateOf({ drum, channel, busySinceUs }: Unit, nowUs: number): DrumView['state'] {
  if (drum.fault === 'not-ready') return 'stopped';
  if (!channel || busySinceUs === null) return 'idle';
  if (nowUs < channel.dataFromUs) return 'searching';
  return channel.writing ? 'writing' : 'reading';
}

function programOf({ channel }: Unit, searching: boolean): CcwView[] {
  if (!channel) return [];
  const { core, address } = channel.program;
  const current = (searching ? channel.searchAt : null) ?? channel.at;
  return listProgram(core, address, MAX_CCWS_SHOWN).map((ccw, index, ccws) => {
    const at = address + index * CCW_BYTES;
    const name = nameCcw(ccw, ccws[index - 1]);
    return { address: at, text: formatCcw(ccw), name, current: at === current };
  });
}

function trackMap(drums: Drums, unit: Unit): string {
  const dataSets = drums.space.on(unit);
  const marks = unit.drum.tracks.map((records, track) => {
    if (track === unit.drum.badTrack) return 'X';
    if (track < FIRST_DATA_TRACK) return 'L';
    const held = dataSets.some(
      ({ firstTrack, tracks }) => track >= firstTrack && track < firstTrack + tracks,
    );
    if (records.length > 1 && (held || drums.picture)) return 'D';
    return held ? 'a' : '.';
  });
  return marks.join('');
}

function drumView(drums: Drums, unit: Unit): DrumView {
  const { drum, channel, excps, retries } = unit;
  const { name, volser, fault, revolutionUs } = drum;
  const state = stateOf(unit, drums.os.clock.nowUs);
  return {
    name,
    unit: drum.unit,
    volser,
    fault,
    state,
    revolutionUs,
    excps,
    retries,
    turn: (drum.position % REVOLUTION_BYTES) / REVOLUTION_BYTES,
    track: channel?.track ?? 0,
    tracks: trackMap(drums, unit),
    program: programOf(unit, state === 'searching'),
  };
}

function runState({ calculation, runs }: Drums, run: Run): TrinityRunView['state'] {
  if (calculation?.run === run) return calculation.phase;
  if (run.state !== 'running') return run.state;
  return runs.jobOf(run)?.number === run.jobNumber ? 'interrupted' : 'stopped';
}

export function restartPoint({ runs }: Drums, run: Run): string {
  return runs.hasCheckpoint(run) ? `its checkpoint at step ${run.checkpointStep}` : 'the beginning';
}

function summaryOf(drums: Drums, run: Run, state: TrinityRunView['state']): string {
  const { steps } = run.parameters;
  const at = `step ${run.step} of ${steps}`;
  const live = drums.calculation?.run === run ? drums.calculation : null;
  const waiting = live && drums.space.holder?.waitingFor;
  if (waiting) return `At ${at}. ${waiting}`;
  const asked = live?.asked
    ? ` It will ${live.asked === 'suspend' ? 'be suspended' : 'take a checkpoint'} shortly.`
    : '';
  const summaries: Record<TrinityRunView['state'], string> = {
    loading: `Writing ${run.checkpointStep === null ? 'its starting state' : restartPoint(drums, run)} on the drums.`,
    computing: `Computing step ${run.step + 1} of ${steps}.${asked}`,
    checkpointing: `Copying step ${run.step} from the drums to disk.`,
    suspended: `Suspended to disk at ${at}.`,
    broken: `Broke off after ${at}, with abend ${run.trouble}`,
    interrupted: `Its job was interrupted. Released, it goes on from ${restartPoint(drums, run)}.`,
    stopped: `Stopped after ${at}.`,
    unstable: `Became unstable by ${at}. It needs a smaller DT, or more diffusion.`,
    complete: `Complete after ${steps} steps.`,
  };
  return summaries[state];
}

export function runView(drums: Drums, run: Run): TrinityRunView {
  const { name, jobNumber, step, timing } = run;
  const { mesh, start, steps, chain, speed } = run.parameters;
  const state = runState(drums, run);
  const isSaved = drums.runs.hasCheckpoint(run);
  return {
    name,
    jobNumber,
    state,
    step,
    steps,
    start,
    speed,
    timing,
    checkpointStep: isSaved ? run.checkpointStep : null,
    digest: isSaved ? run.digest : null,
    summary: summaryOf(drums, run, state),
    mesh: [...mesh],
    chained: chain,
    records: layoutOf(mesh).records,
    resumable: ['suspended', 'broken', 'stopped'].includes(state) && !drums.runs.jobOf(run),
  };
}

export function drumsView(drums: Drums): DrumsView {
  const { calculation } = drums;
  return {
    nowUs: drums.os.clock.nowUs,
    drums: drums.units.map((unit) => drumView(drums, unit)),
    jobName: drums.space.holder?.name ?? null,
    runs: drums.runs.all.map((run) => runView(drums, run)),
    queue: queueView(drums),
    buffer: calculation?.phase === 'computing' ? { ...calculation.sweep.buffer } : null,
  };
}

export function timelineView(drums: Drums, spanUs: number): DrumTimelineView {
  const { timeline, usedSinceUs } = drums;
  const toUs = usedSinceUs === null ? timeline.lastUs : drums.os.clock.nowUs;
  const fromUs = toUs - spanUs;
  const open: DrumSpan[] = [];
  if (usedSinceUs !== null) open.push({ lane: 0, kind: 'job', fromUs: usedSinceUs, toUs });
  if (timeline.waitingSinceUs !== null && usedSinceUs !== null)
    open.push({ lane: 0, kind: 'wait', fromUs: timeline.waitingSinceUs, toUs });
  const spans = [...open, ...timeline.since(fromUs)]
    .map((span) => ({
      ...span,
      fromUs: Math.max(fromUs, span.fromUs),
      toUs: Math.min(toUs, span.toUs),
    }))
    .sort((a, b) => a.fromUs - b.fromUs || Number(b.kind === 'job') - Number(a.kind === 'job'));
  return { fromUs, toUs, spans };
}
