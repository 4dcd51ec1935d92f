//WW1HELO1 JOB (NMC),'FIRST PRODUCT',CLASS=A
//* A first product
//* Writes one KCRT screen and posts it upstairs. It runs on SY1, so
//* a monitor there takes it at once. If you change the text, change
//* the count too: it is the length from column 5 to the asterisk.
/*JOBPARM SYSAFF=SY1
//CLEAR    EXEC PGM=IEFBR14
//OLD      DD DSN=NMC.KCRT.HELLO,UNIT=3330,VOL=SER=NWS201,
//            DISP=(SHR,DELETE)
//WRITE    EXEC PGM=IEBGENER
//SYSPRINT DD SYSOUT=A
//SYSIN    DD DUMMY
//SYSUT2   DD DSN=NMC.KCRT.HELLO,UNIT=3330,VOL=SER=NWS201,
//            DISP=(NEW,PASS),SPACE=(TRK,(2,1)),
//            DCB=(RECFM=F,BLKSIZE=80)
//SYSUT1   DD *
HELO 0069==$GOOD MORNING FROM DOWNSTAIRS==$THE LINK IS OPEN FOR BUSINESS*
/*
//SEND     EXEC WWUPSTRS,K='KCRT    ',V=B00001,S=A,UNIT=NMCTP7,
//            D='NMC.KCRT.HELLO',LOADSET=B
//
