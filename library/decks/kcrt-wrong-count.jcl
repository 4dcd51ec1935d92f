//WW3OOPS3 JOB (NMC),'WRONG COUNT',CLASS=A
//* A screen with a mistake
//* Its count is wrong, so the 40 turns it down. See what both floors
//* are told, and that the data set is kept. Then mend the count.
/*JOBPARM SYSAFF=SY1
//CLEAR    EXEC PGM=IEFBR14
//OLD      DD DSN=NMC.KCRT.OOPS,UNIT=3330,VOL=SER=NWS204,
//            DISP=(SHR,DELETE)
//WRITE    EXEC PGM=IEBGENER
//SYSPRINT DD SYSOUT=A
//SYSIN    DD DUMMY
//SYSUT2   DD DSN=NMC.KCRT.OOPS,UNIT=3330,VOL=SER=NWS204,
//            DISP=(NEW,PASS),SPACE=(TRK,(2,1)),
//            DCB=(RECFM=F,BLKSIZE=80)
//SYSUT1   DD *
OOPS 0020=$THIS COUNT IS TOO SMALL*
/*
//SEND     EXEC WWUPSTRS,K='KCRT    ',V=B00004,S=A,UNIT=NMCTP7,
//            D='NMC.KCRT.OOPS',LOADSET=B
//
