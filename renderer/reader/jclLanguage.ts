/** Enough of JCL's fields to colour a deck. Whether a deck is right is for `checkDeck` to say. */

import { StreamLanguage, type StringStream } from '@codemirror/language';
import { CONTINUATION_COLUMN } from './hollerith';

interface State {
  field: 'operation' | 'operands' | 'comment';
  /** The last operand ended with a comma, so the next card has no operation. */
  continued: boolean;
  /** After DD DATA, cards that begin with two slashes are data too. */
  inData: boolean;
  operation: string;
}

/** Takes the rest of the card, short of its sequence number. */
function restOfCard(stream: StringStream): void {
  stream.pos = Math.max(stream.pos + 1, Math.min(stream.string.length, CONTINUATION_COLUMN));
}

function startCard(stream: StringStream, state: State): string | null {
  state.field = 'comment';
  if (stream.match('/*', false)) {
    state.inData = false;
    restOfCard(stream);
    return 'meta';
  }
  if (state.inData || !stream.match('//', false)) {
    stream.skipToEnd();
    return null;
  }
  if (stream.match('//*', false)) {
    restOfCard(stream);
    return 'comment';
  }
  stream.match(/^\/\/\S*/);
  state.field = state.continued && stream.pos === 2 ? 'operands' : 'operation';
  state.continued = false;
  return 'labelName';
}

function operand(stream: StringStream, state: State): string | null {
  let style: string | null = null;
  if (stream.match(/^'[^']*'?/)) style = 'string';
  else if (stream.match(/^[\w@#$.]+=/)) style = 'propertyName';
  else if (stream.match(/^&&?[\w@#$]+/)) style = 'string';
  else if (!stream.match(/^[\w@#$]+/)) stream.next();

  const word = stream.current().toUpperCase();
  const first = stream.string[stream.start - 1] === ' ';
  if (state.operation === 'DD' && word === 'DATA' && first && stream.peek() !== '.') {
    state.inData = true;
  }
  state.continued = word === ',';
  if (stream.peek() === ' ') state.field = 'comment';
  return style;
}

function token(stream: StringStream, state: State): string | null {
  if (stream.sol()) return startCard(stream, state);
  if (stream.pos >= CONTINUATION_COLUMN) {
    stream.skipToEnd();
    return 'comment';
  }
  if (stream.eatSpace()) return null;
  switch (state.field) {
    case 'operation':
      stream.match(/^\S+/);
      state.operation = stream.current().toUpperCase();
      state.field = 'operands';
      return 'keyword';
    case 'operands':
      return operand(stream, state);
    default:
      restOfCard(stream);
      return 'comment';
  }
}

export const jclLanguage = StreamLanguage.define<State>({
  name: 'jcl',
  startState: () => ({ field: 'comment', continued: false, inData: false, operation: '' }),
  token,
});
