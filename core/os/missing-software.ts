/** What to do without the programs and procedures that other installations had. */

const ADVICE: [names: RegExp, advice: string][] = [
  [/^(FORT|FTN|VSF|WATF)/, 'EXEC FORTGCLG compiles, links and runs a FORTRAN program'],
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

export function adviceFor(name: string): string | undefined {
  return ADVICE.find(([names]) => names.test(name))?.[1];
}
