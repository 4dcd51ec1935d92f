/** What to do about a program or a procedure that a deck calls and this installation lacks. */

/** What the installation has. Advice names nothing else, since following it would only fail again. */
export interface Software {
  /** The members of SYS1.PROCLIB. */
  procedures(): string[];
  /** Those that are built in, and the members of SYS1.LINKLIB. */
  programs(): string[];
}

const FORTRAN = /^(FORT|FTN|VSF|WATF)/;
const FORTRAN_PROCEDURE = 'FORTGCLG';
const MAX_NAMES_LISTED = 30;

const ADVICE: [names: RegExp, advice: string][] = [
  [
    /^((ASM|COB|PL1|PLI|ALGO|RPG|GCC|JCC|PAS|SIM|IGY).*C(L?G|L)?|ASMBLR|IEUASM|IFOX00|IEV90|ASMA90|IKFCBL00|IEMAA)$/,
    'FORTRAN is the only language here',
  ],
  [/^IDCAMS$/, 'IEHPROGM deletes and catalogues, IEBGENER copies, and IEHLIST lists'],
  [/^IEBPTPCH$/, 'IEBGENER prints a data set or a member, with SYSUT2 DD SYSOUT=A'],
  [/^IEHMOVE$/, 'IEBGENER copies a sequential data set, and IEBCOPY a library'],
  [/^IEHINITT$/, 'A reel gets its label when its first data set is written'],
  [/^(IEHDASDR|ICKDSF)$/, 'A pack is ready for use as soon as a new data set names it'],
];

function substituteFor(name: string, software: Software): string | undefined {
  if (FORTRAN.test(name) && software.procedures().includes(FORTRAN_PROCEDURE)) {
    return `EXEC ${FORTRAN_PROCEDURE} compiles, links and runs a FORTRAN program`;
  }
  return ADVICE.find(([names]) => names.test(name))?.[1];
}

function list(names: string[]): string {
  const more = names.length - MAX_NAMES_LISTED;
  const listed = names.slice(0, MAX_NAMES_LISTED).join(', ') || 'none';
  return more > 0 ? `${listed} and ${more} more` : listed;
}

export function adviceOnProcedure(name: string, software: Software): string {
  if (software.programs().includes(name)) return `${name} is a program: write PGM=${name}`;
  return substituteFor(name, software) ?? `SYS1.PROCLIB has ${list(software.procedures())}`;
}

export function adviceOnProgram(name: string, software: Software): string {
  if (software.procedures().includes(name)) return `${name} is a procedure: write EXEC ${name}`;
  return substituteFor(name, software) ?? `The system has ${list(software.programs())}`;
}
