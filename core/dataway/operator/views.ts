import type { JobRow } from '../../os/hasp/job-queue';
import { jobView } from '../../os/hasp/job-views';
import { repairRemedy } from '../../os/operator/faults';
import { type QueryArguments, typed } from '../../protocol';
import type { Dialogue } from '../console/dialogue';
import {
  type DatawayView,
  GUEST_ID,
  linesToRun,
  type TerminalFaceView,
  type TerminalView,
} from '../contract';
import type { Dataway } from '../dataway';
import { type Interaction, INTERACTIVE_CLASS } from '../interaction';
import { CONTROL_UNIT } from '../pdp9l';
import type { Player } from '../terminal/player';
import type { Terminal } from '../terminal/terminal';

const MAX_SUGGESTED_JOBS = 4;

type Guidance = Pick<TerminalView, 'phase' | 'summary' | 'suggestions'>;

const lines = ({ name }: Terminal, label: string, ...texts: string[]) => ({
  label,
  commands: texts.map((text) => typed(name, text)),
});

const key = ({ name }: Terminal, label: string, keys: string) => ({
  label,
  commands: [{ type: 'dw-keys', terminal: name, keys } as const],
});

/** The latest of those that the user may start, and that the terminal can show. */
function heldJobs({ os, suitability }: Dataway, dialogue: Dialogue): JobRow[] {
  const offered: JobRow[] = [];
  for (const job of os.jobs.inClass(INTERACTIVE_CLASS).toReversed()) {
    if (job.state !== 'held') continue;
    if (suitability.suits(job.number, dialogue.terminal) && dialogue.mayRun(job))
      offered.unshift(job);
    if (offered.length === MAX_SUGGESTED_JOBS) break;
  }
  return offered;
}

function atConsole(dataway: Dataway, dialogue: Dialogue): Omit<Guidance, 'phase'> {
  const { terminal, prompt, id } = dialogue;
  const suits = (jobNumber: number): boolean => dataway.suitability.suits(jobNumber, terminal);
  const ready = dialogue.ready.find(({ jobNumber }) => suits(jobNumber));
  if (prompt === 'ID:') {
    const summary = 'Type any ID and press Return. What you type is not shown.';
    return { summary, suggestions: [lines(terminal, `Sign on as ${GUEST_ID}`, GUEST_ID)] };
  }
  if (prompt === 'JOB:') {
    const named = heldJobs(dataway, dialogue).map(({ name, number }) =>
      lines(terminal, name, String(number)),
    );
    return {
      summary: `Type the name or number of a job to release${ready ? `, or Return alone to join ${ready.jobName}` : ''}.`,
      suggestions: [...(ready ? [lines(terminal, 'Return', '')] : []), ...named],
    };
  }
  const [expected] = dialogue.expected;
  const progress = expected && `${expected.name}: ${jobView(dataway.os, expected).summary}`;
  if (dialogue.waiting) {
    const summary = `Waiting for your job. ${progress ?? ''}`;
    return { summary, suggestions: [key(terminal, 'Stop waiting (?)', '?')] };
  }
  if (!prompt) return { summary: 'The internal console is answering.', suggestions: [] };
  const signOff = lines(terminal, 'Sign off (E)', 'E');
  const joined = ready?.jobName ?? (expected && suits(expected.number) ? expected.name : undefined);
  if (joined) {
    return {
      summary: ready ? `${joined} is ready. Type $RUN, and answer JOB: with Return.` : progress!,
      suggestions: [lines(terminal, `Join ${joined}`, '$RUN', ''), signOff],
    };
  }
  const runs = heldJobs(dataway, dialogue).map(({ name, number }) => ({
    label: `Run ${name}`,
    commands: linesToRun({ name: terminal.name, user: id }, String(number)),
  }));
  return {
    summary: 'At the = prompt, ? lists the jobs, $RUN starts one and E signs off.',
    suggestions: [...runs, lines(terminal, 'List jobs (?)', '?'), signOff],
  };
}

function inJob(terminal: Terminal, { jobName }: Interaction): Omit<Guidance, 'phase'> {
  const { read } = terminal.keyboard;
  if (read?.kind === 'key') {
    const summary = `${jobName} wants a place. Move the crosshair there, and click or press a key.`;
    return { summary, suggestions: [] };
  }
  if (read) return { summary: `${jobName} waits for you to type a line.`, suggestions: [] };
  return {
    summary: `${jobName} ${terminal.screen?.tracking ? 'follows the light pen. Hold the mouse button down and move over the screen.' : 'is running.'}`,
    suggestions: [key(terminal, 'Get its attention (?)', '?')],
  };
}

function playing(terminal: Terminal, player: Player): Omit<Guidance, 'phase'> {
  const { title, page, pages, waitsForKey } = player;
  const place = pages > 1 ? `${title}, page ${page} of ${pages}` : title;
  const stop = key(terminal, 'Stop (?)', '?');
  if (!waitsForKey) return { summary: `Drawing ${place}.`, suggestions: [stop] };
  return {
    summary: `This is ${place}. Press Return for the next.`,
    suggestions: [key(terminal, 'Next page', '\r'), stop],
  };
}

function guidance(dataway: Dataway, terminal: Terminal): Guidance {
  const player = dataway.players.get(terminal);
  if (player) return { phase: 'playing', ...playing(terminal, player) };
  const broken = terminal.fault ? terminal.name : dataway.pdp9l.isUp ? null : CONTROL_UNIT;
  if (broken) {
    const summary = `${broken} has ${terminal.fault === 'hang' ? 'hung' : 'failed'}. Nothing passes until it is repaired.`;
    return { phase: 'failed', summary, suggestions: [repairRemedy(broken)] };
  }
  const interaction = dataway.interactionAt(terminal);
  if (interaction) return { phase: 'interacting', ...inJob(terminal, interaction) };
  const dialogue = dataway.dialogues.get(terminal);
  if (dialogue) return { phase: 'console', ...atConsole(dataway, dialogue) };
  return {
    phase: 'free',
    summary: 'Nobody is signed on. Type $#CONSOLE and press Return.',
    suggestions: [lines(terminal, 'Sign on', '$#CONSOLE')],
  };
}

export function terminalView(dataway: Dataway, terminal: Terminal): TerminalView {
  const { name, model, keyboard, receiving } = terminal;
  const interaction = dataway.interactionAt(terminal);
  const player = dataway.players.get(terminal);
  const dialogue = dataway.dialogues.get(terminal);
  const failed = dialogue?.failedJob ? dataway.os.jobs.find(dialogue.failedJob) : undefined;
  const kind = terminal.fault || player ? null : (keyboard.read?.kind ?? null);
  return {
    ...model,
    ...guidance(dataway, terminal),
    name,
    receiving,
    speed: terminal.speed.value,
    note: terminal.transcript.note,
    user: dialogue?.id ?? null,
    canRun: kind !== null && (!dialogue || dialogue.prompt === '='),
    job: interaction ? { number: interaction.jobNumber, name: interaction.jobName } : null,
    failedJob: failed ? { number: failed.number, name: failed.name } : null,
    canRedraw: terminal.drawing?.canRedraw ?? false,
    wants: player?.waitsForKey ? 'page' : kind === 'key' ? 'crosshair' : kind,
    port: terminal.wire?.port ?? null,
  };
}

export function datawayView(dataway: Dataway): DatawayView {
  return {
    controlUnitUp: dataway.pdp9l.isUp,
    terminals: dataway.terminals.map((terminal) => terminalView(dataway, terminal)),
    plotter: dataway.plotter.view(),
  };
}

export function faceView(
  dataway: Dataway,
  asked: QueryArguments<'terminalFace'>,
): TerminalFaceView {
  const terminal = dataway.terminal(asked.terminal);
  const { keyboard, paper, screen, bells } = terminal;
  return {
    terminal: terminalView(dataway, terminal),
    typing: keyboard.read?.kind === 'line' ? keyboard.line : '',
    typedAhead: keyboard.typedAhead,
    hasTabs: keyboard.tabs.length > 0,
    bells,
    paper: paper && { firstLine: paper.firstLine, lines: paper.lines.map((line) => [...line]) },
    screen: screen?.view(asked.seen) ?? null,
  };
}
