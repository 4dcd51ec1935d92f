//GRAPH    JOB (PHYS),'DAMPED WAVE',CLASS=I
//* A graph to point at
//* An interactive job for the T4002 or the GT40: it is held until you
//* give $RUN there. It draws a damped wave and marks the places that
//* you pick with the crosshair. P sends a copy to the batch plotter.
//         EXEC FORTGCLG
//FORT.SYSIN DD *
      REAL T(241), WAVE(241), HIGH(241), LOW(241), TX(2), TY(2)
      COMMON T, WAVE, HIGH, LOW
      LOGICAL*1 KEYS(4)
      EQUIVALENCE (KEY, KEYS(1))
      CALL DWSTRT
      CALL DWSETU (0, 4)
      DO 10 I = 1, 241
      T(I) = (I - 1) / 20.
      HIGH(I) = EXP (-T(I) / 4.)
      LOW(I) = -HIGH(I)
   10 WAVE(I) = HIGH(I) * COS (3. * T(I))
      KEY = 0
   20 CALL DWCAN
      CALL DWRITE ('CLICK ON THE GRAPH. KEYS: P PLOTTER, N NEW, Q END$')
      IF (KEY .EQ. 80) CALL DWRITE ('A COPY HAS GONE TO THE PLOTTER$')
      CALL PLOTSW ('DISP')
      CALL DRAW
      CALL XYSUSP
      LINES = 0
C     THE KEY COMES IN ASCII: 78 IS N, 80 IS P AND 81 IS Q.
   30 INSIDE = 0
      CALL XYCURS (X, Y, &40)
      INSIDE = 1
   40 KEY = 0
      CALL DWREAC (KEYS(4))
      IF (KEY .GT. 96) KEY = KEY - 32
      IF (KEY .EQ. 81) GO TO 90
      IF (KEY .EQ. 78 .OR. KEY .EQ. 80) GO TO 60
      IF (INSIDE .EQ. 0 .OR. LINES .EQ. 30) GO TO 30
C     A LINE FROM THE CROSSHAIR TO THE WAVE, AND THE VALUE THERE.
      TX(1) = X
      TX(2) = X
      TY(1) = Y
      TY(2) = EXP (-X / 4.) * COS (3. * X)
      CALL XYREST
      CALL XYLINE (TX, TY, 2)
      CALL XYSUSP
      LINES = LINES + 1
      DO 50 I = 1, LINES
   50 CALL DWRITE (' ', 0)
      WRITE (4,1) X, TY(2)
      IF (LINES .EQ. 30) WRITE (4,2)
      GO TO 30
   60 CALL XYEND
      IF (KEY .NE. 80) GO TO 20
      CALL PLOTSW ('CALC')
      CALL DRAW
      CALL XYEND
      GO TO 20
   90 CALL XYEND
      CALL DWCAN
      CALL DWEND
      STOP
    1 FORMAT (58X, 'F(', F5.2, ')=', F6.3)
    2 FORMAT (58X, 'FULL. PRESS N')
      END
      SUBROUTINE DRAW
      COMMON T(241), WAVE(241), HIGH(241), LOW(241)
      CALL XYPAPE (-9.5, -8.5, 0., 12., -1., 1.)
      CALL XYLINE (T, WAVE, 241)
C     THE ENVELOPE, AS DASHES.
      DO 10 I = 1, 237, 6
      CALL XYLINE (T(I), HIGH(I), 3)
   10 CALL XYLINE (T(I), LOW(I), 3)
      RETURN
      END
/*
//LKED.SYSIN DD *
 INCLUDE SYSLIB(DWCOMM,DWPLOS)
/*
//
