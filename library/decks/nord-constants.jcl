//CONSTANT JOB (JADE),'CONSTANTS',CLASS=A
//* NORD: print constants from the NORD
//* Reads the F record that the NORD has written on reel JADE02, turns
//* its 48-bit reals into the IBM's, and prints them. Write the reel
//* first: the NORD window shows how.
//PRINT    EXEC FORTGCLG
//FORT.SYSIN DD *
      DIMENSION IA(512), X(2,3)
      READ (1) IA
C     SIX REALS OF THREE 16-BIT WORDS EACH FOLLOW THE FIVE INTEGERS.
      CALL NDREAL(IA(6),X,6,NBAD)
      IF (NBAD.GT.0) GO TO 10
      WRITE (6,100) IA(1),IA(2)
      WRITE (6,110) (J,IA(2+J),X(1,J),X(2,J),J=1,3)
      STOP
   10 WRITE (6,120) NBAD
      STOP 8
  100 FORMAT ('1CONSTANTS FOR RUN',I6,',',I2,' RINGS'/
     1        '0RING  WIRES  VELOCITY    OFFSET')
  110 FORMAT (I5,I7,F10.4,F10.3)
  120 FORMAT ('1',I1,' OF THE 6 CONSTANTS ARE NOT REALS.'/
     1        '0AT THE NORD, TYPE FIVE INTEGERS, AND THEN SIX REALS,'/
     2        ' EACH WITH ITS DECIMAL POINT.')
      END
/*
//GO.FT01F001 DD UNIT=TAPE,DSN=CONSTANT,VOL=SER=JADE02,
//            DCB=(DEN=3,RECFM=F,BLKSIZE=2048),LABEL=(,NL)
//
