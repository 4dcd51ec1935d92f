//CALC     JOB (PHYS),'CALCULATOR',CLASS=I
//* A function calculator
//* An interactive job: it is held until you give $RUN at a Dataway
//* terminal. Then type SQRT 2, or TABLE SIN 0 3 0.5, or END.
//         EXEC FORTGCLG
//FORT.SYSIN DD *
      INTEGER NAMES(8), WORD, QUIT, TABLE, HELP
      REAL RANGE(3)
      LOGICAL OK
      DATA NAMES /'SIN ', 'COS ', 'TAN ', 'ATAN', 'EXP ', 'LOG ',
     1   'SQRT', 'GAMM'/, QUIT /'END '/, TABLE /'TABL'/, HELP /'HELP'/
      CALL DWSTRT
      CALL DWSETU (0, 4)
      CALL DWERMS ('ON')
   10 CALL DWRITE ('TYPE A FUNCTION AND A NUMBER, AS IN SQRT 2$')
      CALL DWRITE ('  SIN COS TAN ATAN EXP LOG SQRT GAMMA$')
      CALL DWRITE ('OR TABLE SIN 0 3 0.5 (? STOPS IT), OR END$')
   20 CALL DWRITN ('* $')
      IC = 73
      CALL SCAN (4, -1, IC, WORD, 1)
      IF (WORD .EQ. QUIT) GO TO 90
      IF (WORD .EQ. HELP) GO TO 10
      N = 1
      IF (WORD .NE. TABLE) GO TO 30
      N = 3
      CALL SCAN (4, -1, IC, WORD, 1)
   30 DO 40 K = 1, 8
      IF (WORD .EQ. NAMES(K)) GO TO 50
   40 CONTINUE
      WRITE (4,1) WORD
      GO TO 20
C     ONE VALUE, OR A TABLE FROM THE FIRST TO THE SECOND BY THE THIRD.
   50 CALL SCAN (2, -1, IC, RANGE, N)
      LINES = 1
      IF (N .EQ. 3 .AND. RANGE(3) .NE. 0.) LINES = AMAX1 (1.,
     1   AMIN1 (9999., (RANGE(2) - RANGE(1)) / RANGE(3) + 1.001))
      DO 60 L = 1, LINES
      X = RANGE(1) + (L - 1) * RANGE(3)
      Y = VALUE (K, X, OK)
      IF (OK) WRITE (4,2) WORD, X, Y
      IF (.NOT. OK) WRITE (4,3) WORD, X
      CALL DWQTST (&70)
   60 CONTINUE
      GO TO 20
   70 CALL DWRITE ('INTERRUPTED$')
      GO TO 20
   90 CALL DWRITE ('GOOD NIGHT$')
      CALL DWEND
      STOP
    1 FORMAT (A4, ' IS NOT ONE OF MINE. HELP LISTS THEM.')
    2 FORMAT (A4, 1PE13.5, '  IS', E13.5)
    3 FORMAT (A4, 1PE13.5, '  IS OUT OF RANGE')
      END
      FUNCTION VALUE (K, X, OK)
      LOGICAL OK
      REAL LOW(8), HIGH(8)
      DATA LOW /3*-8E5, -7E75, -170., 2*1E-75, 1E-70/
      DATA HIGH /3*8E5, 7E75, 174., 2*7E75, 57./
      VALUE = 0.
      OK = X .GE. LOW(K) .AND. X .LE. HIGH(K)
      IF (OK .AND. K .EQ. 1) VALUE = SIN (X)
      IF (OK .AND. K .EQ. 2) VALUE = COS (X)
      IF (OK .AND. K .EQ. 3) VALUE = TAN (X)
      IF (OK .AND. K .EQ. 4) VALUE = ATAN (X)
      IF (OK .AND. K .EQ. 5) VALUE = EXP (X)
      IF (OK .AND. K .EQ. 6) VALUE = ALOG (X)
      IF (OK .AND. K .EQ. 7) VALUE = SQRT (X)
      IF (OK .AND. K .EQ. 8) VALUE = GAMMA (X)
      IF (K .EQ. 7 .AND. X .EQ. 0.) OK = .TRUE.
      RETURN
      END
/*
//LKED.SYSIN DD *
 INCLUDE SYSLIB(DWCOMM)
/*
//
