/** Small decks for setting a scene. */

import type { Command } from '../../core/protocol';

const submit = (cards: string[]): Command => ({
  type: 'submit',
  file: 'scene.jcl',
  deck: `${cards.join('\n')}\n`,
});

/** A job that prints `lines`, whose first column is carriage control. */
export function printJob(name: string, lines: string[], jobClass = 'A'): Command {
  return submit([
    `//${name} JOB (NMC),'TEST',CLASS=${jobClass}`,
    '//PRINT    EXEC PGM=IEBGENER',
    '//SYSPRINT DD DUMMY',
    '//SYSIN    DD DUMMY',
    '//SYSUT2   DD SYSOUT=A,DCB=(RECFM=FBA,LRECL=80,BLKSIZE=800)',
    '//SYSUT1   DD *',
    ...lines,
    '/*',
  ]);
}

/** A production job that sends one line of text to a KCRT bin. */
export function screenJob(bin: string, text: string): Command {
  const dataSet = `NMC.KCRT.${bin}`;
  const data = `${text}*`;
  // The count runs from the blank after the bin's name, and so takes in its own four digits.
  const count = String(5 + data.length).padStart(4, '0');
  return submit([
    "//WW1KCRT1 JOB (NMC),'TEST',CLASS=A",
    '//MAKE     EXEC PGM=IEBGENER',
    '//SYSPRINT DD DUMMY',
    '//SYSIN    DD DUMMY',
    `//SYSUT2   DD DSN=${dataSet},UNIT=3330,VOL=SER=NWS201,`,
    '//            SPACE=(TRK,(1,1)),DCB=(RECFM=F,BLKSIZE=80),',
    '//            DISP=(NEW,PASS)',
    '//SYSUT1   DD *',
    `${bin.padEnd(5)}${count}${data}`,
    '/*',
    "//SEND     EXEC WWUPSTRS,K='KCRT    ',V=B00101,S=A,UNIT=NMCTP7,",
    `//            D='${dataSet}',LOADSET=B`,
  ]);
}
