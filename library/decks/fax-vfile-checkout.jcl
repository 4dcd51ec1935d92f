//FAXCHECK JOB (NMC),'FAX CHECKOUT',CLASS=A
//* Fax checkout: V-file a tape
//* Draws the map as subset 80 on an E-tape, and copies that to reel
//* U00080. Mount U00080 on 280 and type VFILE 280,0 at SYS2: the chart
//* comes out on the Varian.
//DRAW     EXEC NFORXCLG
//FORT.SYSIN DD *
C     SEA-LEVEL PRESSURE ROUND TWO LOWS AND TWO HIGHS, ON A GRID OF
C     WHOLE DEGREES FROM 130W TO 62W AND FROM 20N TO 55N.
      REAL P(69,36), CLAT(4), CLON(4), DEPTH(4), RADIUS(4)
      DATA CLAT /44., 50., 38., 31./, CLON /84., 124., 106., 69./
      DATA DEPTH /-25., -17., 12., 10./, RADIUS /7., 6., 9., 9./
      ISUB = 80
      DO 20 J = 1, 36
      DO 20 I = 1, 69
      P(I,J) = 1014.
      DO 20 K = 1, 4
      DY = 19. + J - CLAT(K)
      DX = 0.77 * (131. - I - CLON(K))
   20 P(I,J) = P(I,J) + DEPTH(K) * EXP(-(DX*DX + DY*DY) / RADIUS(K)**2)
C     THE MAP, THE ISOBARS, THE CENTRES AND THE LEGEND.
      CALL FXOPEN (10, ISUB, 1152, 800, 'SURFACE ANALYSIS')
      CALL FXMAP
      CALL FXPEN (2)
      CALL FXCONT (P, 69, 36, 4.)
      DO 30 K = 1, 4
      CALL FXLOC (CLAT(K), CLON(K), X, Y)
      IF (DEPTH(K) .LT. 0.) CALL FXTEXT (X - 12., Y - 17., 5, 'L')
      IF (DEPTH(K) .GT. 0.) CALL FXTEXT (X - 12., Y - 17., 5, 'H')
   30 CONTINUE
      CALL FXTEXT (20., 24., 3,
     1   'TEST  SURFACE ANALYSIS  12Z MON 13 SEP 1976')
      CALL FXCLOS
      STOP
      END
/*
//GO.FT10F001 DD DSN=CHART,UNIT=TAPE,VOL=SER=E00080,DISP=(NEW,PASS)
//COPY     EXEC PGM=IEBGENER
//SYSPRINT DD SYSOUT=A
//SYSIN    DD DUMMY
//SYSUT1   DD DSN=CHART,DISP=(OLD,KEEP)
//SYSUT2   DD UNIT=NMCTP7,VOL=SER=U00080,LABEL=(1,BLP,,OUT),
//            DCB=(TRTCH=C,DEN=2),DISP=(NEW,KEEP)
//
