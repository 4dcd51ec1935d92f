//CONTOURS JOB (NMC),'PRINTER MAP',CLASS=A
//* A weather map on the line printer
//* A FORTRAN program shades a pressure field in bands, as forecasters
//* did before there were plotters. Each data card at the end is a high
//* or a low: move one, deepen it or add another, and run it again.
//MAP      EXEC FORTGCLG
//FORT.SYSIN DD *
C     EVERY OTHER 4 MB BAND IS PRINTED, SO ITS EDGES ARE THE ISOBARS.
      INTEGER LINE(100), BAND(10), BLANK, HIGH, LOW
      DIMENSION COL(20), ROW(20), DEPTH(20), RADIUS(20)
      DATA BAND /'0','1','2','3','4','5','6','7','8','9'/
      DATA BLANK, HIGH, LOW /' ','H','L'/
      WRITE (6,90)
      N = 0
   10 READ (5,91,END=20) C, R, D, W
      N = N + 1
      COL(N) = C
      ROW(N) = R
      DEPTH(N) = D
      RADIUS(N) = AMAX1(W, 1.0)
      IF (N .LT. 20) GO TO 10
   20 IF (N .EQ. 0) STOP 8
      DO 60 J = 1, 44
         DO 40 I = 1, 100
            P = 1013.0
C           A PRINTER HAS 10 COLUMNS AND 6 LINES TO THE INCH.
            DO 30 K = 1, N
               S = (I - COL(K))**2 + ((J - ROW(K)) / 0.6)**2
               P = P + DEPTH(K) / (1.0 + S / RADIUS(K)**2)**2
   30       CONTINUE
            M = AMAX1(P - 960.0, 0.0) / 4.0
            LINE(I) = BLANK
            IF (MOD(M,2) .EQ. 0) LINE(I) = BAND(MOD(M/2,10) + 1)
   40    CONTINUE
         DO 50 K = 1, N
            I = COL(K)
            IF (IFIX(ROW(K)) .NE. J) GO TO 50
            IF (I .LT. 1 .OR. I .GT. 100) GO TO 50
            LINE(I) = HIGH
            IF (DEPTH(K) .LT. 0.0) LINE(I) = LOW
   50    CONTINUE
         WRITE (6,92) LINE
   60 CONTINUE
      WRITE (6,93)
      STOP
   90 FORMAT ('1SEA LEVEL PRESSURE'/'+',18('_')/)
   91 FORMAT (4F10.0)
   92 FORMAT (' I',100A1,'I')
   93 FORMAT ('0THE DIGIT N COVERS 960 + 8N TO 964 + 8N MB.')
      END
/*
//* COLUMN      LINE MILLIBARS    RADIUS
//GO.SYSIN DD *
       28.       16.      -42.       26.
       74.       28.       26.       34.
       88.        7.      -24.       16.
       14.       38.       14.       22.
/*
//
