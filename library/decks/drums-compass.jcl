//COMPASS  JOB (CLM),'SETDRM AND TRANSF',CLASS=D
//* Your own FORTRAN on the drums
//* A hot spot spreads through 8x8x12 points that live on the drums.
//* It shows SETDRM, TRANSF, the rotating buffer, interlaced variables
//* and the compass notation of the Culham report's Appendix II.
//SPREAD   EXEC FORTGCLG
//FORT.SYSIN DD *
C     EACH POINT HOLDS TEM, THEN ITS CONDUCTIVITY CON. A PLANE IS 128
C     WORDS, AND HALF OF IT IS 4 RECORDS OF 64 BYTES ON EACH DRUM.
      IMPLICIT INTEGER (D-F, L-Q, S, U, W)
      REAL CORE(512), TEM(511), CON(511), HEAT(12)
      INTEGER TABLE(48), DIM(4)
      EQUIVALENCE (CORE(1), TEM(1)), (CORE(2), CON(1))
      DATA DIM /4, 4, 64, 48/, NI, NJ, NK /8, 8, 12/
      DATA DX, DY, MPSIZE /2, 16, 128/, NSTEPS /20/
C     THE FIRST RECORD OF PLANE K. THE PLANES COUNT FROM 0, IN A RING.
      NRECNO(K) = 4 * MOD(K + NK, NK) + 1
C
C     WRITE THE STARTING STATE, FOUR PLANES AT A TIME.
      DO 20 M = 1, 3
      DO 10 O = 1, 511, 2
      TEM(O) = 0.
   10 CON(O) = 0.125
      IF (M .EQ. 2) TEM(2 * MPSIZE + 1) = 500.
      IF (M .EQ. 2) TEM(2 * MPSIZE + 1 + DX) = 500.
      STASTO = 0
      IF (M .EQ. 1) STASTO = 1
      IF (M .EQ. 3) STASTO = 2
   20 CALL SETDRM (2, STASTO, DIM, CORE, TABLE)
C
C     FILL THE BUFFER. THE LAST READ IS LEFT RUNNING.
      MCM = 0
      MCS = 1
      MCO = 2
      MCN = 3
      CALL TRANSF (4, MCM * MPSIZE, NRECNO(-2), 1, CORE, TABLE, DIM)
      CALL TRANSF (1, MCS * MPSIZE, NRECNO(-1), 2, CORE, TABLE, DIM)
      CALL TRANSF (1, MCO * MPSIZE, NRECNO(0), 2, CORE, TABLE, DIM)
      CALL TRANSF (1, MCN * MPSIZE, NRECNO(1), 2, CORE, TABLE, DIM)
      WRITE (6,1) (K, K = 1, NK)
C
      DO 70 NSTEP = 1, NSTEPS
      DO 60 K1 = 1, NK
      K = K1 - 1
C     THE FAR SOUTH PLANE GOES OUT DURING THE FIRST HALF OF THE ROWS,
      CALL TRANSF (2, MCM * MPSIZE, NRECNO(K-2), 2, CORE, TABLE, DIM)
      DO 40 J = 1, NJ
C     AND THE FAR NORTH PLANE COMES IN DURING THE SECOND.
      IF (J .EQ. NJ / 2 + 1)
     1  CALL TRANSF (6, MCM * MPSIZE, NRECNO(K+2), 2, CORE, TABLE, DIM)
      I1 = 1 + MOD(J + K + NSTEP, 2)
      DO 40 I = I1, NI, 2
      P = (J - 1) * DY + (I - 1) * DX + 1
      O = MCO * MPSIZE + P
      N = MCN * MPSIZE + P
      S = MCS * MPSIZE + P
      E = O + DX
      W = O - DX
      U = O + DY
      L = O - DY
      IF (I .EQ. NI) E = E - DY
      IF (I .EQ. 1) W = W + DY
      IF (J .EQ. NJ) U = U - MPSIZE
      IF (J .EQ. 1) L = L + MPSIZE
C     THE DIFFERENCE EQUATION KNOWS NOTHING OF THE LAYOUT.
   40 TEM(O) = TEM(O) + CON(O) * (TEM(E) + TEM(W) + TEM(U) + TEM(L)
     1  + TEM(N) + TEM(S) - 6. * TEM(O))
      HEAT(K1) = 0.
      DO 50 P = 1, MPSIZE, DX
   50 HEAT(K1) = HEAT(K1) + TEM(MCO * MPSIZE + P)
C     ROTATE THE BUFFER.
      MCS = MOD(MCS + 1, 4)
      MCO = MOD(MCO + 1, 4)
      MCN = MOD(MCN + 1, 4)
   60 MCM = MOD(MCM + 1, 4)
   70 WRITE (6,2) NSTEP, HEAT
      CALL TRANSF (3, 0, 1, 2, CORE, TABLE, DIM)
      STOP
    1 FORMAT (' THE HEAT IN EACH PLANE' // ' STEP', 12I8)
    2 FORMAT (I5, 12F8.2)
      END
/*
//GO.DSET1 DD UNIT=2301,SPACE=(CYL,1)
//GO.DSET2 DD UNIT=2301,SPACE=(CYL,1)
//GO.SYSUDUMP DD SYSOUT=A
//
