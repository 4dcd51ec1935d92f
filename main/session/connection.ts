import { commandSchema } from '../../core/installation';
import {
  type Message,
  type QueryArguments,
  type QueryName,
  type Seat,
  SessionClient,
  type SessionEvent,
} from '../../core/protocol';
import { DeckChecks } from './deck-checks';
import { answerRequest, checked, named } from './messages';
import { ALL_REQUESTS, SEAT_REQUESTS } from './requests';
import { importTape } from './requests/tapes';
import type { Sender } from './sender';
import type { Session } from './session';

/** One client's way into a session. Every message is checked here, before anything acts on it. */
export class Connection extends SessionClient {
  /** Returns the function that unsubscribes. */
  readonly subscribe: (listener: (event: SessionEvent) => void) => () => void;

  /** Without `hostFiles`, the client can send no request that reaches a file of the host's. */
  constructor(session: Session, seat: Seat, { hostFiles = true } = {}) {
    const sender = { session, seat, hostFiles, deckChecks: new DeckChecks(), image: null };
    super(async (message) => answer(sender, message));
    this.subscribe = (listener) => session.subscribe(listener);
  }
}

function answer(sender: Sender, message: Message): unknown {
  const { session, seat } = sender;
  if (session.closed) throw new Error('This installation has been closed.');
  switch (message?.kind) {
    case 'command': {
      const command = checked('command', commandSchema, message.command);
      if (command.type === 'import') return importTape(sender, command);
      return session.execute(command, seat);
    }
    case 'query':
      return answerQuery(sender, message.name, message.args);
    case 'request':
      return answerRequest(sender.hostFiles ? ALL_REQUESTS : SEAT_REQUESTS, message, sender);
    default:
      throw new Error('Refused a malformed message: it is no command, query or request');
  }
}

function answerQuery({ session, deckChecks }: Sender, name: unknown, given: unknown): unknown {
  const { installation } = session;
  const schema = named('query', installation.querySchemas, name);
  const args = checked(`${name} query`, schema, given);
  if (name !== 'checkDeck')
    return session.front.query(name as QueryName, args as QueryArguments<QueryName>);
  const steps = installation.checkingDeck((args as QueryArguments<'checkDeck'>).text);
  return deckChecks.check(steps, () => !session.closed && session.installation === installation);
}
