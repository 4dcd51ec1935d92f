//DAYLIGHT JOB (NMC),'THERE AND BACK',CLASS=A
//* A FORTRAN program and its tape
//* One step writes a year of daylight hours on a reel, unformatted.
//* The next reads it, draws it, and shows one record as the 360 stores
//* it. You mount the reel. Afterwards, look at its bytes.
//WRITE    EXEC FORTGCLG
//FORT.SYSIN DD *
C     HOURS FROM SUNRISE TO SUNSET, EACH WEEK, AT ONE LATITUDE.
      READ (5,90) DEGS
      RAD = ATAN(1.0) / 45.0
      DO 10 IDAY = 4, 365, 7
         TILT = -23.44 * COS(RAD * (IDAY + 10) * 360.0 / 365.0)
         C = -TAN(RAD * DEGS) * TAN(RAD * TILT)
         HOURS = ARCOS(AMAX1(-1.0, AMIN1(C, 1.0))) / RAD / 7.5
   10 WRITE (8) IDAY, HOURS
      END FILE 8
      STOP
   90 FORMAT (F10.0)
      END
/*
//GO.FT08F001 DD DSN=DAYLIGHT,UNIT=TAPE,VOL=SER=SUN001,DISP=(NEW,PASS),
//            DCB=(RECFM=VBS,BLKSIZE=200)
//* THE LATITUDE, IN DEGREES NORTH. TRY 70.0 OR -34.0
//GO.SYSIN DD *
      51.5
/*
//READ     EXEC FORTGCLG
//FORT.SYSIN DD *
      DATA STAR /'*'/
      WRITE (6,90)
   10 READ (8,END=20) IDAY, HOURS
      N = 4.0 * HOURS + 1.0
      WRITE (6,91) IDAY, HOURS, (STAR, I = 1, N)
      GO TO 10
C     BACK OVER THE TAPE MARK, AND THEN OVER THE LAST RECORD.
   20 BACKSPACE 8
      BACKSPACE 8
      READ (8) IDAY, HOURS
      WRITE (6,92) IDAY, HOURS, IDAY, HOURS
      STOP
   90 FORMAT ('1DAY  HOURS OF DAYLIGHT'/)
   91 FORMAT (1X,I3,F7.1,2X,100A1)
   92 FORMAT ('0THE LAST RECORD,',I4,' AND',F8.4,', IS',2Z9)
      END
/*
//GO.FT08F001 DD DSN=DAYLIGHT,DISP=(OLD,KEEP)
//
