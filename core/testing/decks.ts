export interface Product {
  job?: string;
  system?: string;
  dataSet?: string;
  pack?: string;
  dcb?: string;
  disp?: string;
  keyword?: string;
  tape?: string;
}

/** A KCRT block whose count, as Appendix D defines it, takes in byte 5, itself and the data. */
export function screen(bin: string, data: string): string {
  return `${bin} ${String(5 + data.length).padStart(4, '0')}${data}`;
}

/** Office Note 130's three-step job, with IEBGENER as the program that makes the product. */
export function productDeck(cards: string[], product: Product = {}): string {
  const { job = 'WW1TEST1', system = 'SY1', dataSet = 'NMC.TEST', pack = 'NWS201' } = product;
  const { dcb = 'RECFM=F,BLKSIZE=80', disp = 'PASS', keyword = 'KCRT', tape = 'B00101' } = product;
  return `//${job} JOB
/*JOBPARM SYSAFF=${system}
//CLEAR EXEC PGM=IEFBR14
//OLD DD DSN=${dataSet},UNIT=3330,VOL=SER=${pack},DISP=(SHR,DELETE)
//MAKE EXEC PGM=IEBGENER
//SYSPRINT DD DUMMY
//SYSIN DD DUMMY
//SYSUT2 DD DSN=${dataSet},UNIT=3330,VOL=SER=${pack},DISP=(NEW,${disp}),
// DCB=(${dcb}),SPACE=(TRK,(5,5))
//SYSUT1 DD *
${[...cards, '/*'].join('\n')}
//SEND EXEC WWUPSTRS,K='${keyword.padEnd(8)}',V='${tape.padEnd(6)}',S=A,UNIT=NMCTP7,
// D='${dataSet}',LOADSET=B
`;
}

/** A one-screen product for a bin of its own, with a job and a data set named after it. */
export function binDeck(bin: string, product: Product = {}): string {
  return productDeck([screen(bin, `${bin}*`)], {
    job: `WW1${bin}1`,
    dataSet: `NMC.${bin}`,
    ...product,
  });
}
