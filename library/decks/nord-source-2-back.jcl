//RETURN   JOB (JADE),'SOURCE BACK',CLASS=A
//* NORD: a source program from tape
//* Adds the program that the NORD has written on reel JADE04 to the
//* NEWLIB library, then compiles and runs it. Write the reel first:
//* the NORD window shows how.
//KEEP     EXEC NEWLIB,PS='JADE.SOURCE',TO=DISK
//SYSIN0   DD *
./ ADD RADIUS2,
//SYSIN    DD UNIT=TAPE,DSN=SOURCE,VOL=SER=JADE04,
//            DCB=(DEN=3,RECFM=F,BLKSIZE=80),LABEL=(,NL)
//RUN      EXEC FORTGCLG,COND.FORT=(4,LT)
//FORT.SYSIN DD DSN=JADE.SOURCE(RADIUS2),DISP=SHR
//
