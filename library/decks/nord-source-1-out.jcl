//SOURCE   JOB (JADE),'SOURCE OUT',CLASS=A
//* NORD: a source program to tape
//* Puts a program and its macro in a NEWLIB library, then expands it
//* on to reel JADE03. Carry the reel to the NORD and read it with
//* (J-P)IBM-CHAR.
//KEEP     EXEC NEWLIB,PS='JADE.SOURCE',TO=DISK
./ ADD CBEAM,
      COMMON /CBEAM/ EBEAM,FIELD
./ ADD RADIUS,
C     THE RADIUS OF A TRACK THAT HAS ALL THE ENERGY OF THE BEAM
%MACRO CBEAM
      EBEAM = 15.0
      FIELD = 0.5
      R = EBEAM/(0.3*FIELD)
      WRITE (6,100) EBEAM,R
      STOP
  100 FORMAT (' BEAM',F6.1,' GEV, RADIUS',F7.1,' M')
      END
//TAPE     EXEC NEWLIB,PS='JADE.SOURCE'
./ EXPAND RADIUS,
//COPY     DD UNIT=TAPE,DSN=SOURCE,VOL=SER=JADE03,
//            DCB=(DEN=3,RECFM=F,BLKSIZE=80)
//
