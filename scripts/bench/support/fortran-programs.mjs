// The FORTRAN benchmark's programs. Each prints one number, and keeps gfortran busy for a second or
// more. The 360's arithmetic is worked in integers, so its cost depends on the data: the matrix
// product and the relaxation come both with smooth, positive numbers and with rough ones of both signs.

/** @typedef {'REAL*4' | 'REAL*8'} Real */

export const SIEVE = `
      LOGICAL*1 PRIME(1000000)
      DO 40 ITER=1,800
      DO 10 I=1,1000000
   10 PRIME(I)=.TRUE.
      KOUNT=0
      DO 30 I=2,1000000
      IF (.NOT.PRIME(I)) GO TO 30
      KOUNT=KOUNT+1
      IF (I.GT.500000) GO TO 30
      K=I+I
      DO 20 J=K,1000000,I
   20 PRIME(J)=.FALSE.
   30 CONTINUE
   40 CONTINUE
      WRITE (6,50) KOUNT
   50 FORMAT (1X,I10)
      END`;

export const CALLS = `
      COMMON /TALLY/ KOUNT(64)
      IX=1
      DO 10 I=1,300000000
      CALL NEXT(IX)
      CALL COUNT(IBIN(IX,64))
   10 CONTINUE
      WRITE (6,20) KOUNT(7)
   20 FORMAT (1X,I10)
      END
      SUBROUTINE NEXT(IX)
      IX=MOD(IX*171,30269)
      RETURN
      END
      FUNCTION IBIN(IX,N)
      IBIN=MOD(IX,N)+1
      RETURN
      END
      SUBROUTINE COUNT(K)
      COMMON /TALLY/ KOUNT(64)
      KOUNT(K)=KOUNT(K)+1
      RETURN
      END`;

/** Statements that set X, for the element (I,J). */
const DATA = {
  smooth: `
      X=FLOAT(I+J)/300.`,
  rough: `
      IX=MOD(IX*171,30269)
      X=FLOAT(IX-15134)/15134.`,
};

/** @typedef {keyof typeof DATA} Data */

const PRODUCTS = {
  'inner products': `
      DO 20 I=1,N
      S=0.
      DO 10 K=1,N
   10 S=S+A(I,K)*B(K,J)
   20 C(I,J)=S`,
  columns: `
      DO 10 I=1,N
   10 C(I,J)=0.
      DO 20 K=1,N
      DO 20 I=1,N
   20 C(I,J)=C(I,J)+A(I,K)*B(K,J)`,
};

/**
 * @param {Real} real
 * @param {keyof typeof PRODUCTS} method
 * @param {Data} data
 */
export const matrixProduct = (real, method, data) => `
      IMPLICIT ${real} (A-H,O-Z)
      COMMON A(300,300),B(300,300),C(300,300)
      IX=1
      DO 10 J=1,300
      DO 10 I=1,300${DATA[data]}
      A(I,J)=X${DATA[data]}
   10 B(I,J)=X
      T=0.
      DO 20 ITER=1,100
      CALL MATPRD(A,B,C,300)
   20 T=T+C(ITER,ITER)**2
      WRITE (6,30) T
   30 FORMAT (1X,E14.7)
      END
      SUBROUTINE MATPRD(A,B,C,N)
      IMPLICIT ${real} (A-H,O-Z)
      DIMENSION A(N,N),B(N,N),C(N,N)
      DO 20 J=1,N${PRODUCTS[method]}
      RETURN
      END`;

const SWEEPS = {
  'Gauss-Seidel': `
      DO 30 ITER=1,10000
      DO 30 J=2,199
      DO 30 I=2,199
   30 U(I,J)=0.25*(U(I-1,J)+U(I+1,J)+U(I,J-1)+U(I,J+1))`,
  Jacobi: `
      DO 30 ITER=1,70000
      DO 20 J=2,199
      DO 20 I=2,199
   20 V(I,J)=0.25*(U(I-1,J)+U(I+1,J)+U(I,J-1)+U(I,J+1))
      DO 30 J=2,199
      DO 30 I=2,199
   30 U(I,J)=V(I,J)`,
  'over-relaxation': `
      DO 30 ITER=1,6000
      DO 30 J=2,199
      DO 30 I=2,199
      R=U(I-1,J)+U(I+1,J)+U(I,J-1)+U(I,J+1)-4.*U(I,J)-F(I,J)
   30 U(I,J)=U(I,J)+0.375*R`,
};

/**
 * @param {Real} real
 * @param {keyof typeof SWEEPS} method
 * @param {Data} data
 */
export const relaxation = (real, method, data) => `
      IMPLICIT ${real} (A-H,O-Z)
      COMMON U(200,200),V(200,200),F(200,200)
      IX=1
      DO 10 J=1,200
      DO 10 I=1,200${DATA[data]}
      F(I,J)=X
   10 U(I,J)=X
      DO 15 I=1,100
   15 U(I,1)=100.${SWEEPS[method]}
      WRITE (6,40) U(50,3)
   40 FORMAT (1X,E14.7)
      END`;
