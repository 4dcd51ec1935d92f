/** The status bytes of Appendix A's two call sequences. The same bits differ in meaning between them. */

/** From XMITO40 to a user code that receives a file. */
export const TO_RECEIVER = {
  NEXT: 0x00,
  FIRST: 0x01,
  CAN_YOU: 0x02,
  TERMINATE: 0x08,
  CLOSE_OUT: 0x10,
  LAST: 0x80,
} as const;
export const FROM_RECEIVER = { OK: 0x00, CANT_NOW: 0x02, RESEND: 0x40, TERMINATE: 0x80 } as const;

/** From XMITO195 to a user code that sends one. RESEND is defined, and never used. */
export const TO_SENDER = {
  NEXT: 0x00,
  FIRST: 0x01,
  CAN_YOU: 0x02,
  TERMINATE: 0x08,
  RESEND: 0x40,
} as const;
export const FROM_SENDER = {
  OK: 0x00,
  FIRST: 0x01,
  LAST: 0x02,
  CANT_NOW: 0x04,
  NO_DATA: 0x08,
  CLOSE_OUT: 0x10,
  TERMINATE: 0x80,
} as const;

export interface CallSequence {
  input: Record<number, string>;
  output: Record<number, string>;
}

export const RECEIVING: CallSequence = {
  input: {
    0x00: 'data record',
    0x01: 'first data record',
    0x02: 'can you accept this file?',
    0x08: 'forced to terminate',
    0x10: 'close out, no data record',
    0x80: 'last data record',
    0x81: 'first and last data record',
  },
  output: {
    0x00: 'no problems',
    0x02: "can't accept the file now",
    0x40: 'resend the file',
    0x80: 'terminate the job',
  },
};

export const SENDING: CallSequence = {
  input: {
    0x00: 'give the next record',
    0x01: 'give the first record',
    0x02: 'can you send the file now?',
    0x08: 'forced to terminate',
  },
  output: {
    0x00: 'no problems',
    0x01: 'first data record',
    0x02: 'last data record',
    0x03: 'first and last data record',
    0x04: "can't send the file now",
    0x08: 'no data to send',
    0x10: 'close out, no more records',
    0x80: 'terminate the job',
  },
};

export function hex(status: number): string {
  return `X'${(status >>> 0).toString(16).toUpperCase().padStart(2, '0')}'`;
}
