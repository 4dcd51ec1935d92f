/** What a person does at a terminal. */

import { readTekFile, TekFileError } from '../../media/tek-file';
import type { CommandOf, Outcome } from '../../protocol';
import type { LineKeyboard } from '../../subsystem/subsystem';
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

export function press(dataway: Dataway, terminal: Terminal, keys: string): Outcome {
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
export function lineKeyboard(dataway: Dataway, terminal: Terminal): LineKeyboard {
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
      const dialogue = dataway.dialogues.get(terminal);
      const listens = dataway.interactionAt(terminal) !== undefined || dialogue?.waiting;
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

export function play(
  dataway: Dataway,
  terminal: Terminal,
  title: string,
  bytes: Uint8Array,
): Outcome {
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

export function page(dataway: Dataway, terminal: Terminal): Outcome {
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

/** Does something to a terminal's screen that a program may be waiting for. */
function atScreen(dataway: Dataway, terminal: Terminal, act: (screen: Screen) => void): Outcome {
  if (!terminal.screen) return noScreen(terminal);
  act(terminal.screen);
  terminal.touch();
  dataway.changed.raise();
  return OK;
}

export function movePen(dataway: Dataway, { terminal, x, y, touch }: CommandOf<'dw-pen'>): Outcome {
  return atScreen(dataway, dataway.terminal(terminal), (screen) => {
    if (screen.tracking) screen.trail.add(screen.pen, { x, y }, touch, dataway.os.clock.nowUs);
    screen.pen = { x, y };
  });
}

export function setSwitches(dataway: Dataway, register: number): Outcome {
  return atScreen(dataway, dataway.terminal('GT40'), (screen) => (screen.switches = register));
}

export function redraw(terminal: Terminal): Outcome {
  const { name, drawing } = terminal;
  if (!drawing) return invalid(`${name} has no light pen. Only the GT40 keeps a drawing.`);
  if (terminal.fault) return outOfOrder(terminal);
  if (!drawing.canRedraw)
    return refused('No drawing has been erased since the light pen last drew.');
  if (drawing.redraw()) return OK;
  return refused('Only a part of the drawing fits beside this picture. Press PAGE, and try again.');
}

export function listen(
  dataway: Dataway,
  terminal: Terminal,
  command: CommandOf<'dw-listen'>,
): Outcome {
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
