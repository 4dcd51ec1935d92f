//SKETCH   JOB (PHYS),'SKETCHPAD',CLASS=I
//* A light-pen sketchpad
//* An interactive job for the GT40: it is held until you give $RUN
//* there. Draw with the mouse. The console switches choose the line,
//* mirror it, erase the picture and end the job.
//         EXEC FORTGCLG
//FORT.SYSIN DD *
      LOGICAL UP
      UP(N) = MOD (KS / 2**N, 2) .EQ. 1
      CALL DWSTRT
   10 CALL DWCTLW (0)
      CALL DWRITE ('DRAW WITH THE PEN. ? OR SWITCH 15 ENDS. 14 ERASES$')
      CALL DWRITE ('0 AND 1 CHOOSE THE LINE. 2 MIRRORS. 3 LIFTS PEN$')
      CALL GPSEND (1)
      CALL DWCTLW (6)
      CALL DWCTLR (KS, LASTX, LASTY)
      LINE = -1
      IDLE = 99
   20 CALL SWAIT (2)
      CALL DWQTST (&90)
      CALL DWCTLR (KS, IX, IY)
      IF (KS .LT. 0) GO TO 90
      IF (UP(14)) GO TO 40
      JUMP = IABS (IX - LASTX) + IABS (IY - LASTY)
      IDLE = MIN0 (IDLE + 1, 99)
      IF (JUMP .EQ. 0) GO TO 20
C     A LEAP AFTER A REST IS THE PEN COMING DOWN SOMEWHERE ELSE.
      IF (UP(3) .OR. (IDLE .GT. 10 .AND. JUMP .GT. 40)) GO TO 30
      IF (LINE .NE. MOD (KS, 4)) CALL DWCTLW (8, MOD (KS, 4))
      LINE = MOD (KS, 4)
C     A DASHED LINE NEEDS A STROKE LONG ENOUGH TO SHOW ITS DASHES.
      IF (LINE .GT. 0 .AND. JUMP .LT. 22) GO TO 35
      CALL STROKE (LASTX, LASTY, IX, IY)
      IF (UP(2)) CALL STROKE (1023 - LASTX, LASTY, 1023 - IX, IY)
      CALL GTEND
   30 LASTX = IX
      LASTY = IY
   35 IF (IX .NE. KX .OR. IY .NE. KY) IDLE = 0
      KX = IX
      KY = IY
      GO TO 20
C     ERASE, RING, AND WAIT FOR SWITCH 14 TO COME DOWN AGAIN.
   40 CALL GPSEND (2)
      CALL DWCTLW (0)
      CALL DWCTLW (10)
      CALL DWRITE ('ERASED. PUT SWITCH 14 DOWN TO GO ON$')
   50 CALL SWAIT (10)
      CALL DWQTST (&90)
      CALL DWCTLR (KS)
      IF (KS .LT. 0) GO TO 90
      IF (UP(14)) GO TO 50
      GO TO 10
   90 CALL DWCTLW (7)
      CALL GPSEND (2)
      CALL DWRITE (' ', 0)
      CALL DWEND
      STOP
      END
      SUBROUTINE STROKE (IX1, IY1, IX2, IY2)
      CALL GPLOT (IX1 / 68.75, IY1 / 68.75, 3)
      CALL GPLOT (IX2 / 68.75, IY2 / 68.75, 4)
      RETURN
      END
/*
//LKED.SYSIN DD *
 INCLUDE SYSLIB(DWCOMM,DWPLOT)
/*
//
