import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import { TRINITY_STARTS } from '../../core/drums/contract';
import {
  cpuUsOf,
  DEFAULTS,
  formatMesh,
  layoutOf,
  type Mesh,
  MeshError,
  READERS,
  runTrinity,
  startingState,
  USUAL_DIFFUSIVITY,
  ValueError,
} from '../../core/drums/standalone';
import { isOneOf } from '../../core/protocol';
import { MS, SECOND } from '../../core/protocol/time';
import { CliError, EXIT_FAILED } from './errors';
import { printLine } from './output';
import { checkWritable, flawIn, readState, writeState } from './trinity-files';

const USUAL_STEPS = 100;

interface Options {
  mesh?: Mesh;
  steps: number;
  dt: number;
  nu?: number;
  eta?: number;
  kappa?: number;
  cpuSpeed: number;
  in: string;
  out?: string;
  inCore?: boolean;
  unchained?: boolean;
  json?: boolean;
}

function reading<T>(option: string, read: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return read(text);
    } catch (error) {
      if (!(error instanceof ValueError || error instanceof MeshError)) throw error;
      throw new CliError(`${option} ${text}: ${error.message}`);
    }
  };
}

function requireFit(mesh: Mesh): void {
  try {
    layoutOf(mesh);
  } catch (error) {
    if (!(error instanceof MeshError)) throw error;
    throw new CliError(`${error.message}; --in-core takes any even mesh`);
  }
}

function run(options: Options): void {
  const { mesh = DEFAULTS.mesh, steps, dt, out, inCore = false } = options;
  if (!inCore) requireFit(mesh);
  const start = isOneOf(TRINITY_STARTS, options.in) ? options.in : null;
  const source = start ? startingState(start, mesh, dt) : readState(options.in, mesh);
  const usual = start ? USUAL_DIFFUSIVITY[start] : 0;
  const { nu = usual, eta = usual, kappa = usual } = options;
  if (out !== undefined) checkWritable(out);
  // The kernel is all that there is to compile, so it may as well be optimised before its first row.
  setFlagsFromString('--no-liftoff');
  const { state, timing, hostMs } = runTrinity({
    mesh,
    source,
    steps,
    dt,
    nu,
    eta,
    kappa,
    inCore,
    chained: !options.unchained,
    speed: options.cpuSpeed,
    now: () => performance.now(),
  });
  if (out !== undefined) writeState(out, state);

  const rounded = (value: number): number => Number(value.toPrecision(6));
  const figures = {
    cpuSecondsPerStep: rounded(cpuUsOf(timing) / SECOND),
    waitSecondsPerStep: rounded(timing.waitUs / SECOND),
    transferMsPerPlane: rounded((timing.readUs + timing.writeUs) / MS),
    // The median, since the first steps also pay for compiling the emulator.
    hostMsPerStep: rounded(hostMs.sort()[steps >> 1] ?? 0),
  };
  const lines = [
    `${steps} steps of ${formatMesh(mesh)}, ${inCore ? 'in core' : 'through the drums'}`,
    `CPU time on the 360/91   ${figures.cpuSecondsPerStep.toFixed(2)} s a step`,
    `Waiting for the drums    ${figures.waitSecondsPerStep.toFixed(2)} s a step`,
    `Writing and reading      ${figures.transferMsPerPlane.toFixed(1)} ms a plane`,
    `Time on this computer    ${figures.hostMsPerStep.toFixed(2)} ms a step`,
  ];
  for (const line of options.json ? [JSON.stringify(figures)] : lines) printLine(line);

  const flaw = flawIn(state, mesh);
  if (flaw) {
    const advice = 'try a smaller --dt, or a larger --nu, --eta and --kappa';
    throw new CliError(`the calculation became unstable: ${flaw}; ${advice}`, EXIT_FAILED);
  }
}

export function register(program: Command): void {
  const usual = `(default: ${USUAL_DIFFUSIVITY.vortex} for the vortex, otherwise 0)`;
  program
    .command('trinity')
    .description('run the TRINITY MHD calculation through two emulated drums, and time it')
    .option(
      '--mesh <NIxNJxNK>',
      `points along each side (default: ${formatMesh(DEFAULTS.mesh)})`,
      reading('--mesh', READERS.mesh),
    )
    .option('--steps <n>', 'how many time steps', reading('--steps', READERS.steps), USUAL_STEPS)
    .option('--dt <x>', 'the time step', reading('--dt', READERS.dt), DEFAULTS.dt)
    .option('--nu <x>', `viscosity ${usual}`, reading('--nu', READERS.nu))
    .option('--eta <x>', 'resistivity, likewise', reading('--eta', READERS.eta))
    .option('--kappa <x>', 'thermal conductivity, likewise', reading('--kappa', READERS.kappa))
    .option('--in <file>', 'the starting state: wave, vortex, or a file of float32', 'wave')
    .option('--out <file>', 'write the final state, in the same form')
    .option('--in-core', 'keep the whole mesh in core, and use no drums')
    .option('--unchained', 'give each record a channel program of its own')
    .option(
      '--cpu-speed <x>',
      'how many times faster than a 360/91',
      reading('--cpu-speed', READERS.speed),
      DEFAULTS.speed,
    )
    .option('--json', 'print the figures as JSON')
    .action(run);
}
