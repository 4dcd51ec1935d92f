/** Ends the command in hand. `message` is what the terminal prints; `plain` says what to do. */
export class NordError extends Error {
  constructor(
    message: string,
    readonly plain: string,
  ) {
    super(message);
  }
}
