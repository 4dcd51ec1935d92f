/** As much of the telnet protocol as it takes to get single keys, with no local echo. */

const IAC = 255;
const [WILL, DONT] = [251, 254];
const [SUBNEGOTIATION, SUBNEGOTIATION_END] = [250, 240];
const [ECHO, SUPPRESS_GO_AHEAD] = [1, 3];
const [NUL, LF, CR] = [0, 10, 13];

export const TELNET_OPENING = Uint8Array.of(IAC, WILL, ECHO, IAC, WILL, SUPPRESS_GO_AHEAD);

/** Takes the commands out of what a client sends, and makes each line end one Return. */
export class TelnetKeys {
  private state: 'text' | 'return' | 'command' | 'option' | 'sub' | 'sub-command' = 'text';

  read(bytes: Uint8Array): string {
    let keys = '';
    for (const byte of bytes) {
      const { state } = this;
      this.state = 'text';
      if (state === 'command') {
        if (byte === SUBNEGOTIATION) this.state = 'sub';
        else if (byte >= WILL && byte <= DONT) this.state = 'option';
      } else if (state === 'sub') this.state = byte === IAC ? 'sub-command' : 'sub';
      else if (state === 'sub-command') this.state = byte === SUBNEGOTIATION_END ? 'text' : 'sub';
      else if (state === 'option' || byte === NUL || (state === 'return' && byte === LF)) continue;
      else if (byte === IAC) this.state = 'command';
      else {
        if (byte === CR) this.state = 'return';
        keys += String.fromCharCode(byte === LF ? CR : byte & 0x7f);
      }
    }
    return keys;
  }
}
