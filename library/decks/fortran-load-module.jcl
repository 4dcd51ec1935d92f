//KEEPCAL  JOB (NMC),'KEEP A PROGRAM',CLASS=A
//* Keep a program and run it later
//* Two jobs. The first compiles a calendar printer and keeps it in the
//* library NMC.GAMES.LOAD. The second runs it with no compiler, and
//* works on its own from then on: give it the year that you were born.
//BUILD    EXEC FORTGCL
//FORT.SYSIN DD *
      INTEGER YEAR, DAYS(12), CELL(42,12), NUMBER(32)
      REAL*8 NAME(12)
      NAMELIST /PRINT/ YEAR
      DATA DAYS /31,28,31,30,31,30,31,31,30,31,30,31/
      DATA NAME /'JAN','FEB','MAR','APR','MAY','JUN',
     1           'JUL','AUG','SEP','OCT','NOV','DEC'/
      DATA NUMBER /'  ',' 1',' 2',' 3',' 4',' 5',' 6',' 7',' 8',' 9',
     1   '10','11','12','13','14','15','16','17','18','19','20',
     2   '21','22','23','24','25','26','27','28','29','30','31'/
   10 READ (5,PRINT,END=50)
      DAYS(2) = 28 + MOD(JAN1(YEAR+1) - JAN1(YEAR) + 6, 7)
      K = JAN1(YEAR)
      DO 30 M = 1, 12
         DO 20 I = 1, 42
            N = I - K
            IF (N .LT. 1 .OR. N .GT. DAYS(M)) N = 0
   20    CELL(I,M) = NUMBER(N+1)
   30 K = MOD(K + DAYS(M), 7)
      WRITE (6,90) YEAR
      DO 40 M1 = 1, 12, 3
         M3 = M1 + 2
         WRITE (6,91) (NAME(M), M = M1, M3)
         DO 40 I1 = 1, 42, 7
            I7 = I1 + 6
   40 WRITE (6,92) ((CELL(I,M), I = I1, I7), M = M1, M3)
      GO TO 10
   50 STOP
   90 FORMAT ('1',I39)
   91 FORMAT ('0',3(12X,A3,9X)/1X,3(4X,'SU MO TU WE TH FR SA'))
   92 FORMAT (1X,3(3X,7(1X,A2)))
      END
C     THE WEEKDAY OF NEW YEAR'S DAY, WITH SUNDAY AS 0.
      FUNCTION JAN1 (IYEAR)
      N = IYEAR - 1
      JAN1 = MOD(1 + N + N/4 - N/100 + N/400, 7)
      RETURN
      END
/*
//* DISP=MOD MAKES THE LIBRARY IF IT IS NOT THERE, AND (R) REPLACES.
//LKED.SYSLMOD DD DSN=NMC.GAMES.LOAD,DISP=(MOD,CATLG),UNIT=3330,
//            VOL=SER=NWS205,SPACE=(TRK,(20,20,5))
//LKED.SYSIN DD *
  NAME CALENDAR(R)
/*
//
//KEEPCAL  JOB (NMC),'RUN IT LATER',CLASS=A
//* A JOB WAITS FOR AN EARLIER ONE OF THE SAME NAME.
//RUN      EXEC PGM=CALENDAR
//STEPLIB  DD DSN=NMC.GAMES.LOAD,DISP=SHR
//FT06F001 DD SYSOUT=A
//FT05F001 DD *
 &PRINT YEAR=1976 &END
/*
//
