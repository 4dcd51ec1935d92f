//WW4TALY4 JOB (NMC),'FOR TALLY',CLASS=A
//* A file for your own user code
//* Sends three cards up under the keyword TALLY. Once the deck before
//* this one has run and the 40's table has the keyword, the count
//* appears on the 40's console.
/*JOBPARM SYSAFF=SY1
//CLEAR    EXEC PGM=IEFBR14
//OLD      DD DSN=NMC.TALLY,UNIT=3330,VOL=SER=NWS206,DISP=(SHR,DELETE)
//WRITE    EXEC PGM=IEBGENER
//SYSPRINT DD SYSOUT=A
//SYSIN    DD DUMMY
//SYSUT2   DD DSN=NMC.TALLY,UNIT=3330,VOL=SER=NWS206,DISP=(NEW,PASS),
//            SPACE=(TRK,1),DCB=(RECFM=F,BLKSIZE=80)
//SYSUT1   DD *
RED SKY AT NIGHT
RED SKY IN THE MORNING
RAIN BEFORE SEVEN
/*
//SEND     EXEC WWUPSTRS,K='TALLY   ',V=B00006,S=A,UNIT=NMCTP7,
//            D='NMC.TALLY',LOADSET=B
//
