/** What both entries of the library can do. It only sends messages, and so loads no engine. */

import {
  type LineProblem,
  type Message,
  SessionClient,
  type SessionRequests,
} from '../../core/protocol';
import type {
  Answers,
  Command,
  Need,
  Outcome,
  PlayOptions,
  PlayResult,
  QueryArguments,
  QueryName,
  Status,
} from './types';

/** How much of a mistaken line its error repeats. */
const QUOTED_CHARACTERS = 200;

/** A script line that cannot be parsed. None of its script has been played. */
export class ScriptLineError extends Error {
  override readonly name = 'ScriptLineError';
  /** The first line is 1. */
  readonly line: number;
  readonly text: string;
  override readonly cause: string;

  constructor({ line, text, cause }: LineProblem) {
    super(`line ${line}: ${cause}\n  ${text.slice(0, QUOTED_CHARACTERS)}`);
    this.line = line;
    this.text = text;
    this.cause = cause;
  }
}

/** A query that takes no arguments may be asked without them. */
type ArgumentsOf<N extends QueryName> =
  object extends QueryArguments<N> ? [args?: QueryArguments<N>] : [args: QueryArguments<N>];

/** The operator's seat. Calls are carried out one at a time, in the order in which they were made. */
export class Operator {
  private readonly client: SessionClient;
  private last: Promise<unknown> = Promise.resolve();

  constructor(send: (message: Message) => Promise<unknown>) {
    this.client = new SessionClient(send);
  }

  /**
   * Plays operator-script lines. Time moves only as they say. A refused line gives `ok: false`, and
   * one that cannot be parsed throws a ScriptLineError.
   */
  async play(lines: string | readonly string[], options: PlayOptions = {}): Promise<PlayResult> {
    const text = Array.isArray(lines) ? lines.join('\n') : lines;
    if (typeof text !== 'string')
      throw new TypeError('play() takes script lines, as a string or as a list of strings.');
    const script = { folder: process.cwd(), ...options, text, checkFirst: true };
    const { ok, message, output, problems } = await this.request('play', script);
    if (problems[0]?.kind === 'unreadable') throw new ScriptLineError(problems[0]);
    if (!ok && problems.length === 0) throw new Error(message);
    return { ok, output, problems };
  }

  /** What `nightshift status --json` prints. */
  status(): Promise<Status> {
    return this.query('status');
  }

  /** The list of what needs the operator, as the machine room shows it. */
  needs(): Promise<Need[]> {
    return this.inTurn(async (client) => {
      const needs = await client.query('needs', {});
      const withLines = needs.map(async (need) => ({
        ...need,
        remedies: await Promise.all(
          need.remedies.map(async ({ id, label, commands }) => ({
            id: id!,
            label,
            lines: await client.query('scriptLines', { commands }),
          })),
        ),
      }));
      return Promise.all(withLines);
    });
  }

  /** Asks anything that a window can ask. */
  query<N extends QueryName>(name: N, ...[args]: ArgumentsOf<N>): Promise<Answers[N]> {
    return this.inTurn((client) => client.query(name, args ?? ({} as QueryArguments<N>)));
  }

  /** Gives a command as a button does. No time passes. */
  command(command: Command): Promise<Outcome> {
    return this.inTurn((client) => client.command(command));
  }

  protected request<N extends keyof SessionRequests>(
    name: N,
    args: SessionRequests[N]['arguments'],
  ): Promise<SessionRequests[N]['answer']> {
    return this.inTurn((client) => client.request(name, args));
  }

  /** Does `work` once every earlier call has been answered. */
  protected inTurn<T>(work: (client: SessionClient) => Promise<T>): Promise<T> {
    const answer = this.last.then(() => work(this.client));
    this.last = answer.catch(() => undefined);
    return answer;
  }
}
