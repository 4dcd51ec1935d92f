//OBJECT   JOB
//         EXEC FORTGC
//FORT.SYSLIN DD DSN=NMC.SUM.OBJ,DISP=(NEW,CATLG),UNIT=3330,
//            VOL=SER=NWS205,SPACE=(TRK,(5,5))
//FORT.SYSIN DD *
      N = 0
      DO 1 I = 1, 100
    1 N = N + I
      WRITE (6,2) N
    2 FORMAT (' THE SUM IS', I6)
      STOP
      END
/*
