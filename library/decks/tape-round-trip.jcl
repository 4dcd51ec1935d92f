//TAPETRIP JOB (NMC),'TAPE ROUND TRIP',CLASS=A
//* To tape and back
//* Writes two cards on a labelled seven-track reel, then prints them
//* from it. You mount the reel. BCD has no small letters: see what
//* becomes of them, then try TRTCH=C.
//WRITE    EXEC PGM=IEBGENER
//SYSPRINT DD SYSOUT=A
//SYSIN    DD DUMMY
//SYSUT2   DD DSN=ROUND.TRIP,UNIT=TAPE7,VOL=SER=E00001,DISP=(NEW,PASS),
//            DCB=(RECFM=FB,LRECL=80,BLKSIZE=800,TRTCH=ET,DEN=2)
//SYSUT1   DD *
CAPITALS, DIGITS 0123456789 AND $ * / . COME BACK AS THEY WENT
Small letters do not
/*
//READ     EXEC PGM=IEBGENER
//SYSPRINT DD SYSOUT=A
//SYSIN    DD DUMMY
//SYSUT1   DD DSN=ROUND.TRIP,DISP=(OLD,KEEP)
//SYSUT2   DD SYSOUT=A
//
