//MOONSHOT JOB (NMC),'THREE BAD CARDS',CLASS=A
//* Three mistakes to mend
//* This lunar landing does not compile. The listing puts a $ under
//* each mistake, and the deck editor marks them too. Mend all three
//* and the lander flies: each data card is ten seconds of fuel.
//FLY      EXEC FORTGCLG
//FORT.SYSIN DD *
C     METRES, SECONDS AND KILOGRAMS. SPEED IS DOWNWARDS.
      DATA HEIGHT, SPEED, FUEL /2000.0, 50.0, 600.0/
      DATA EMPTY, EXHST, G, DT /2000.0, 3000.0, 1.62, 0.125/
      WRITE (6,90)
      TIME = 0.0
   10 WRITE (6,91) TIME, HEIGHT, SPEED, FUEL
      BURN = 0.0
      READ (5,92,END=20) BURN
   20 DO 30 I = 1, 80
         USED = AMIN1(ABS(BURN) * DT / 10.0, FUEL
         SPEED = SPEED + G * DT - EXHST * USED / (EMPTY + FUEL)
         FUEL = FUEL - USED
         HEIGHT = HEIGHT - SPEED * DT
         TIME = TIME + DT
         IF (HEIGHT .LE. 0.0) GO TO 44
   30 CONTINUE
      GO TO 10
   40 IF (SPEED .GT. 3.0) GO TO 50
      WRITE (6,93) SPEED
      STOP
   50 WRITE (6,94) SPEED
      STOP 8
   90 FORMAT ('1    TIME   HEIGHT    SPEED     FUEL'/)
   91 FORMAT (4F9)
   92 FORMAT (F10.0)
   93 FORMAT ('0A GOOD LANDING, AT',F5.1,' METRES A SECOND.')
   94 FORMAT ('0A NEW CRATER, AT',F7.1,' METRES A SECOND.')
      END
/*
//* KILOGRAMS TO BURN IN EACH TEN SECONDS. CAN YOU LAND ON LESS?
//GO.SYSIN DD *
        0.
       20.
       30.
       40.
       22.
       12.
       12.
/*
//
