import { encodeText } from '../../media/ebcdic';

const [SINGLE, DOUBLE, TRIPLE, OVERPRINT, NEW_PAGE] = encodeText(' 0-+1') as unknown as number[];
const BY_LINES = [OVERPRINT!, SINGLE!, DOUBLE!, TRIPLE!];

const withControl = (control: number, text: Uint8Array): Uint8Array =>
  Buffer.concat([Uint8Array.of(control), text]);

/**
 * A machine code is the 1403's command: its low bits say whether it prints (01) or only moves the
 * paper (11), and the rest how far the paper moves afterwards. ASA codes move the paper first, so
 * each movement is carried over to the next line that prints.
 */
function fromMachineCodes(): (record: Uint8Array) => Uint8Array[] {
  let lines = 1;
  let newPage = false;
  return (record) => {
    const code = record[0] ?? 0x09;
    const printed: Uint8Array[] = [];
    if ((code & 3) !== 3) {
      if (newPage && lines > 0) printed.push(Uint8Array.of(NEW_PAGE!));
      for (; lines > 3; lines -= 3) printed.push(Uint8Array.of(TRIPLE!));
      const control = newPage && printed.length === 0 ? NEW_PAGE! : BY_LINES[lines]!;
      printed.push(withControl(control, record.subarray(1)));
      [lines, newPage] = [0, false];
    }
    if (code >> 3 === 0x11) [lines, newPage] = [0, true];
    else lines += code & 0x80 ? 1 : (code >> 3) & 3;
    return printed;
  };
}

/** Turns the records of a SYSOUT data set into lines that each start with an ASA code. */
export function toAsaLines(recfm: string): (record: Uint8Array) => Uint8Array[] {
  if (recfm.endsWith('M')) return fromMachineCodes();
  if (!recfm.endsWith('A')) return (record) => [withControl(SINGLE!, record)];
  // The printer's tape is punched for channel 1 alone; any other code gives a single space.
  return (record) => [
    withControl(
      [...BY_LINES, NEW_PAGE].includes(record[0]) ? record[0]! : SINGLE!,
      record.subarray(1),
    ),
  ];
}
