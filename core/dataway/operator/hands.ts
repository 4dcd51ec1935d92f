/** What a person does at a terminal. */

import { readTekFile, TekFileError } from '../../media/tek-file';
import type { LineKeyboard as Keyboard } from '../../os/frontage';
import {
  type Command,
  type CommandOf,
  type DatawayCommand,
  formatCommand,
  type Outcome,
  ROOM,
} from '../../protocol';
import type { Dataway } from '../dataway';
import { Player } from '../terminal/player';
import type { Screen } from '../terminal/screen';
import type { Terminal } from '../terminal/terminal';
import { Wire } from '../terminal/wire';

const OK: Outcome = { ok: true, message: '' };
const refused = (message: string): Outcome => ({ ok: false, message });
const invalid = (message: string): Outcome => ({ ok: false, invalid: true, message });

const outOfOrder = ({ name }: Terminal): Outcome =>
  refused(`${name} is out of order, and does not answer its keys. Repair it first.`);
const noScreen = ({ name }: Terminal): Outcome =>
  invalid(`${name} is a teletype, with no screen. Use the T4002 or the GT40.`);

function press(dataway: Dataway, terminal: Terminal, keys: string): Outcome {
  if (terminal.fault) return outOfOrder(terminal);
  terminal.touch();
  dataway.changed.raise();
  const player = dataway.players.get(terminal);
  if (player) {
    if (keys) player.press(keys[0]!);
    return OK;
  }
  if (terminal.keyboard.press(keys)) return OK;
  return refused(`${terminal.name} holds too many keys that nothing has read. The rest are lost.`);
}

/** Whole lines, as a script or a console gives them. */
export function lineKeyboard(dataway: Dataway, terminal: Terminal): Keyboard {
  const isAttention = (text: string): boolean => text.trim() === '?' && !terminal.keyboard.read;
  return {
    name: terminal.name,
    ready(text) {
      const player = dataway.players.get(terminal);
      if (player) return player.waitsForKey || text.trim() === '?';
      if (terminal.fault || terminal.keyboard.read) return true;
      return isAttention(text) && dataway.interactionAt(terminal)?.begun === true;
    },
    type(text) {
      const session = dataway.sessions.get(terminal);
      const listens = dataway.interactionAt(terminal) !== undefined || session?.waiting;
      let keys = `${text}\r`;
      if (isAttention(text) && listens) keys = '?';
      else if (terminal.keyboard.read?.kind === 'key') keys = keys[0]!;
      const outcome = press(dataway, terminal, keys);
      return outcome.ok
        ? outcome
        : dataway.os.log.refuse(terminal.name, '(NO RESPONSE)', outcome.message);
    },
  };
}

function play(dataway: Dataway, terminal: Terminal, title: string, bytes: Uint8Array): Outcome {
  const { players, os } = dataway;
  if (!terminal.screen) return noScreen(terminal);
  let file;
  try {
    file = readTekFile(bytes);
  } catch (error) {
    if (error instanceof TekFileError) return invalid(`${title}: ${error.message}.`);
    throw error;
  }
  if (terminal.fault) return outOfOrder(terminal);
  const job = dataway.interactionAt(terminal)?.jobName;
  if (job)
    return refused(`${job} has ${terminal.name}. Finish with it first, or use the other screen.`);
  players.get(terminal)?.stop();
  terminal.transcript.dropNote();
  const ended = (): void => {
    players.delete(terminal);
    dataway.changed.raise();
  };
  players.set(terminal, new Player(os.clock, terminal, title, file, ended));
  const pages = file.pageEnds.length > 1 ? ` on ${file.pageEnds.length} pages` : '';
  return { ok: true, message: `${terminal.name} draws ${title}: ${file.vectors} vectors${pages}.` };
}

function page(dataway: Dataway, terminal: Terminal): Outcome {
  const { screen, paper, transcript } = terminal;
  dataway.players.get(terminal)?.stop();
  paper?.tearOff();
  transcript.dropNote();
  if (dataway.interactionAt(terminal)) {
    screen?.erase(0);
    // The PAGE key is the terminal's own, and must not break into an address.
    if (screen?.current === 0 && screen.decoder.inCharacterMode) screen.select(0);
  } else {
    screen?.eraseAll();
    screen?.allocate(0, 0);
  }
  return OK;
}

function movePen(screen: Screen, { x, y, touch }: CommandOf<'dw-pen'>, nowUs: number): void {
  if (screen.tracking) screen.trail.add(screen.pen, { x, y }, touch, nowUs);
  screen.pen = { x, y };
}

function redraw(terminal: Terminal): Outcome {
  const { name, drawing } = terminal;
  if (!drawing) return invalid(`${name} has no light pen. Only the GT40 keeps a drawing.`);
  if (terminal.fault) return outOfOrder(terminal);
  if (!drawing.canRedraw)
    return refused('No drawing has been erased since the light pen last drew.');
  if (drawing.redraw()) return OK;
  return refused('Only a part of the drawing fits beside this picture. Press PAGE, and try again.');
}

function listen(dataway: Dataway, terminal: Terminal, command: CommandOf<'dw-listen'>): Outcome {
  const { port, cause } = command;
  const { name, wire } = terminal;
  if (port === null) {
    terminal.wire = null;
    if (!cause) return { ok: true, message: `${name} does not listen.` };
    const message = `${name} cannot listen on port ${wire?.port}: ${cause}.`;
    terminal.transcript.note = message;
    return refused(message);
  }
  const other = dataway.terminals.find((one) => one !== terminal && one.wire?.port === port);
  if (other) return refused(`${other.name} listens on port ${port} already.`);
  if (wire?.port !== port) terminal.wire = new Wire(port, terminal.screen !== null);
  return {
    ok: true,
    message: `While the app or the text console runs, telnet 127.0.0.1 ${port} reaches ${name}.`,
  };
}

function act(dataway: Dataway, command: DatawayCommand): Outcome {
  const terminal = dataway.terminal('terminal' in command ? command.terminal : 'GT40');
  switch (command.type) {
    case 'dw-keys':
      return press(dataway, terminal, command.keys);
    case 'dw-pen':
    case 'dw-switches':
      if (!terminal.screen) return noScreen(terminal);
      if (command.type === 'dw-pen') movePen(terminal.screen, command, dataway.os.clock.nowUs);
      else terminal.screen.switches = command.register;
      terminal.touch();
      dataway.changed.raise();
      return OK;
    case 'dw-redraw':
      return redraw(terminal);
    case 'dw-page':
      return page(dataway, terminal);
    case 'dw-baud':
      terminal.speed.value = command.speed;
      return OK;
    case 'dw-play':
      return play(dataway, terminal, command.file, command.bytes);
    case 'dw-preview': {
      const stream = dataway.plotter.stream(command.plot);
      if (!stream) return refused(`There is no plot ${command.plot}.`);
      return play(dataway, terminal, `plot ${command.plot}`, stream);
    }
    case 'dw-listen':
      return listen(dataway, terminal, command);
  }
}

const isDataway = (command: Command): command is DatawayCommand => command.type.startsWith('dw-');

/** Keys and pen strokes would flood the journal, so only what has something to say goes in it. */
export function perform(dataway: Dataway, command: Command): Outcome | null {
  if (!isDataway(command)) return null;
  const outcome = act(dataway, command);
  if (outcome.message && command.type !== 'dw-keys') {
    dataway.os.log.write(ROOM, 'command', formatCommand(command));
    dataway.os.log.write(ROOM, outcome.ok ? 'message' : 'error', outcome.message);
  }
  return outcome;
}
