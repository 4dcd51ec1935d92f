//MOVIE    JOB (PHYS),'TUMBLING SOLID',CLASS=I
//* A movie that does not flicker
//* An interactive job for the GT40: it is held until you give $RUN
//* there. An icosahedron tumbles. Each frame is built in display file
//* 2 or 3 while the other is shown. ? ends it.
//         EXEC FORTGCLG
//FORT.SYSIN DD *
      REAL P(3,12), H(12), V(12), DEPTH(12)
      LOGICAL OVER
      DATA G /1.618034/, OVER /.FALSE./
C     THE CORNERS ARE THOSE OF THREE GOLDEN RECTANGLES.
      DO 10 N = 1, 12
      K = (N - 1) / 4
      P(K+1,N) = 0.
      P(MOD(K+1,3)+1,N) = 1 - 2 * MOD (N, 2)
   10 P(MOD(K+2,3)+1,N) = G * (1 - 2 * MOD ((N - 1) / 2, 2))
      CALL DWSTRT
      CALL DWCTLW (0)
      CALL DWCTLW (1, 600, 600)
      CALL DWCTLW (9)
C     WHAT STAYS STILL GOES IN FILE 1.
      CALL DWRITE ('AN ICOSAHEDRON, IN DISPLAY FILES 2 AND 3$')
      CALL DWRITE ('SWITCH 0 UP HOLDS IT STILL. ? ENDS THE MOVIE.$')
      CALL GPSEND (1)
      CALL GPSUSP
      KF = 2
      ANGLE = 0.
      DO 60 IFRAME = 1, 1500
      CALL DWCTLR (IS)
      IF (MOD (IS, 2) .EQ. 0) ANGLE = ANGLE + 0.05
      DO 20 N = 1, 12
      X = P(1,N) * COS (ANGLE) + P(3,N) * SIN (ANGLE)
      Z = P(3,N) * COS (ANGLE) - P(1,N) * SIN (ANGLE)
      Y = P(2,N) * COS (0.6 * ANGLE) - Z * SIN (0.6 * ANGLE)
      DEPTH(N) = Z * COS (0.6 * ANGLE) + P(2,N) * SIN (0.6 * ANGLE)
      H(N) = 7.44 + 18. * X / (8. - DEPTH(N))
   20 V(N) = 5.20 + 18. * Y / (8. - DEPTH(N))
      CALL DWCTLW (2, KF)
      CALL GPREST
C     THE NEAR EDGES SOLID, THEN THE FAR ONES IN SHORT DASHES.
      DO 50 IL = 1, 3, 2
      CALL DWCTLW (8, IL - 1)
      DO 40 M = 1, 11
      LATER = M + 1
      DO 40 N = LATER, 12
      IF (P(1,M)*P(1,N) + P(2,M)*P(2,N) + P(3,M)*P(3,N) .LT. 1.)
     1   GO TO 40
      IF ((2 - IL) * (DEPTH(M) + DEPTH(N) + 0.3) .LT. 0.) GO TO 40
      CALL GPLOT (H(M), V(M), 3)
      CALL GPLOT (H(N), V(N), 4)
   40 CONTINUE
   50 CALL GTEND
      CALL GPSUSP
      CALL DWCTLW (5, KF)
      KF = 5 - KF
      CALL SWAIT (2)
      CALL DWQTST (&70)
   60 CONTINUE
      OVER = .TRUE.
   70 CALL DWCTLW (0)
      CALL DWCTLW (1, 0, 0)
      IF (OVER) CALL DWRITE ('THAT WAS THE LAST OF 1500 FRAMES$')
      CALL DWEND
      STOP
      END
/*
//LKED.SYSIN DD *
 INCLUDE SYSLIB(DWCOMM,DWPLOT)
/*
//
