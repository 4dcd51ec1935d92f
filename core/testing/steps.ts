/** Steps that end in these ways. Each may be followed by DD statements. */
export const ENDS = {
  0: (name: string, more = '') => `\n//${name} EXEC PGM=IEFBR14${more}`,
  12: (name: string, more = '') => `\n//${name} EXEC PGM=IEBGENER${more}`,
  abend: (name: string, more = '') => `\n//${name} EXEC PGM=NOSUCH${more}`,
};
