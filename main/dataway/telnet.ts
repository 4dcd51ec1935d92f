/** As much of the telnet protocol as it takes to get single keys, with no local echo. */

const IAC = 255;
const [WILL, WONT, DO, DONT] = [251, 252, 253, 254];
const [SUBNEGOTIATION, SUBNEGOTIATION_END] = [250, 240];
const [ECHO, SUPPRESS_GO_AHEAD] = [1, 3];
const [NUL, LF, CR] = [0, 10, 13];

export const TELNET_OPENING = Uint8Array.of(IAC, WILL, ECHO, IAC, WILL, SUPPRESS_GO_AHEAD);

/** Takes the commands out of what a client sends and answers them, and makes each line end one Return. */
export class TelnetKeys {
  private state: 'text' | 'return' | 'command' | 'option' | 'sub' | 'sub-command' = 'text';

  private verb = WILL;
  /** The options that this end has. `offered` means that the client has yet to answer the opening. */
  private readonly options = new Map<number, 'offered' | 'on' | 'off'>([
    [ECHO, 'offered'],
    [SUPPRESS_GO_AHEAD, 'offered'],
  ]);

  read(bytes: Uint8Array): { keys: string; reply: Uint8Array } {
    let keys = '';
    const reply: number[] = [];
    for (const byte of bytes) {
      const { state } = this;
      this.state = 'text';
      if (state === 'command') {
        if (byte === SUBNEGOTIATION) this.state = 'sub';
        else if (byte >= WILL && byte <= DONT) [this.state, this.verb] = ['option', byte];
      } else if (state === 'sub') this.state = byte === IAC ? 'sub-command' : 'sub';
      else if (state === 'sub-command') this.state = byte === SUBNEGOTIATION_END ? 'text' : 'sub';
      else if (state === 'option') {
        const answer = this.answer(byte);
        if (answer) reply.push(IAC, answer, byte);
      } else if (byte === NUL || (state === 'return' && byte === LF)) continue;
      else if (byte === IAC) this.state = 'command';
      else {
        if (byte === CR) this.state = 'return';
        keys += String.fromCharCode(byte === LF ? CR : byte & 0x7f);
      }
    }
    return { keys, reply: Uint8Array.from(reply) };
  }

  /**
   * By RFC 854, a request for a change is always answered, if only by a refusal. A request for what
   * holds already is never answered, and nor is an answer, or the two ends would go on for ever.
   */
  private answer(option: number): number | null {
    const { verb } = this;
    if (verb === WILL) return DONT;
    if (verb === WONT) return null;
    const was = this.options.get(option);
    if (!was) return verb === DO ? WONT : null;
    this.options.set(option, verb === DO ? 'on' : 'off');
    if (verb === DO) return was === 'off' ? WILL : null;
    return was === 'on' ? WONT : null;
  }
}
