/** Which keywords each statement takes, and what becomes of those that mean nothing here. */

import { asWritten, type Parameter } from './parameters';
import type { Report } from './report';

interface Vocabulary {
  /**
   * The keywords of OS/360 itself. Those that only tuned a real machine are accepted and ignored.
   */
  known: Set<string>;
  /** From later systems, and harmless: ignored with a note. */
  later: Set<string>;
  /** Ignoring these would change the result. Each has its advice. */
  refused: Record<string, string>;
}

const words = (text: string) => new Set(text.trim().split(/\s+/));

export const DCB_KEYWORDS = words(`
  RECFM LRECL BLKSIZE DSORG DEN TRTCH BFALN BFTEK BUFIN BUFL BUFMAX BUFNO BUFOFF BUFOUT BUFRQ
  BUFSIZE CODE CPRI CYLOFL DIAGNS EROPT FUNC GNCP HIARCHY INTVL IPLTXID KEYLEN LIMCT MODE NCP NTM
  OPTCD PCI PRTSP RESERVE RKP SOWA STACK THRESH`);

const VOCABULARIES = {
  JOB: {
    known: words('CLASS COND MSGCLASS MSGLEVEL PRTY RD REGION RESTART ROLL SYSAFF TIME TYPRUN'),
    later: words(`
      ADDRSPC BYTES CARDS CCSID DSENQSHR EMAIL GDGBIAS GROUP JESLOG JOBRC LINES MEMLIMIT NOTIFY
      PAGES PASSWORD PERFORM REGIONX SCHENV SECLABEL SYSTEM UJOBCORR USER`),
    refused: {},
  },
  EXEC: {
    known: words('ACCT COND DPRTY PARM PGM PROC RD REGION ROLL TIME'),
    later: words('ADDRSPC CCSID DYNAMNBR MEMLIMIT PERFORM REGIONX RLSTMOUT'),
    refused: { PARMDD: 'Use PARM' },
  },
  DD: {
    known: new Set([
      ...words(`
        AFF AVGREC COPIES DCB DDNAME DEST DISP DLM DSN DSNTYPE FCB LABEL LIKE OUTLIM REFDD SEP
        SPACE SYSOUT TERM UCS UNIT VOL`),
      ...DCB_KEYWORDS,
    ]),
    later: words(`
      ACCODE BLKSZLIM BURST CCSID CHARS CHKPT DATACLAS DSID EATTR EXPDT FLASH FREE HOLD MGMTCLAS
      MODIFY MSVGP OUTPUT PROTECT RETPD SECMODEL SEGMENT SPIN STORCLAS`),
    refused: {
      AMP: 'There is no VSAM',
      RECORG: 'There is no VSAM',
      PATH: 'Name a data set with DSN',
      QNAME: 'There is no TCAM',
      SPLIT: 'Use SPACE',
      SUBALLOC: 'Use SPACE',
      SUBSYS: 'There are no subsystems',
      SYMBOLS: 'In-stream data is read as it is punched',
    },
  },
} satisfies Record<string, Vocabulary>;

export function isExecKeyword(keyword: string): boolean {
  const { known, later, refused } = VOCABULARIES.EXEC;
  return known.has(keyword) || later.has(keyword) || keyword in refused;
}

export function checkKeyword(
  operation: keyof typeof VOCABULARIES,
  keyword: string,
  parameter: Parameter,
  report: Report,
): void {
  const { known, later, refused }: Vocabulary = VOCABULARIES[operation];
  const { place } = parameter;
  if (known.has(keyword)) return;
  if (later.has(keyword)) {
    report.note(place, 'ignored', `${keyword} belongs to later systems, and has no effect here.`);
  } else if (keyword in refused) {
    if (parameter.value === '') return;
    report.error(place, 'unsupported', `${keyword} is not supported. ${refused[keyword]}.`);
  } else {
    const plain = `${asWritten(parameter)}: ${keyword} is not a keyword of the ${operation} statement.`;
    report.error(place, 'keyword', plain);
  }
}
