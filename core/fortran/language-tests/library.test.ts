import { describe, expect, test } from 'vitest';
import { execute } from '../testing/programs';
import { type Example, testExamples, testPortableExamples } from '../testing/second-opinion';

/** Prints each expression under one format. */
function printing(title: string, code: string, values: Record<string, string>): Example {
  const writes = Object.keys(values).map((expression) => `      WRITE (6,1) ${expression}`);
  const source = [...writes, `    1 FORMAT (1X,2${code})`, '      END'].join('\n');
  return [title, source, Object.values(values).join(' ')];
}

describe('as in any FORTRAN', () => {
  // prettier-ignore
  testPortableExamples([
    printing('integer functions', 'I9', {
      'IABS(-3)': '3', 'MOD(-7,4)': '-3', 'ISIGN(3,-1)': '-3', 'IDIM(5,3)': '2', 'IDIM(3,5)': '0',
      'MAX0(1,9,4)': '9', 'MIN0(1,9,-4)': '-4', 'MAX1(1.5,2.5)': '2', 'MIN1(1.5,2.5)': '1',
      'INT(-2.7)': '-2', 'IFIX(2.7)': '2', 'IDINT(2.7D0)': '2', 'IAND(12,10)': '8',
      'IOR(12,10)': '14', 'IEOR(12,10)': '6', 'NOT(0)': '-1', 'ISHFT(3,4)': '48',
      'ISHFT(-1,-28)': '15', 'ISHFT(1,32)': '0', 'ISHFT(5,0)': '5',
    }),
    printing('real functions', 'F12.4', {
      'ABS(-1.5)': '1.5000', 'AMOD(7.5,2.)': '1.5000', 'SIGN(2.,-1.)': '-2.0000',
      'DIM(5.,3.5)': '1.5000', 'AINT(-2.7)': '-2.0000', 'AMAX1(1.,3.,2.)': '3.0000',
      'AMIN1(1.,-3.)': '-3.0000', 'AMAX0(1,2)': '2.0000', 'AMIN0(1,2)': '1.0000',
      'FLOAT(-7)': '-7.0000', 'SNGL(1.25D0)': '1.2500', 'SQRT(2.)': '1.4142', 'EXP(1.)': '2.7183',
      'ALOG(2.)': '0.6931', 'ALOG10(2.)': '0.3010', 'SIN(1.)': '0.8415', 'COS(1.)': '0.5403',
      'TAN(1.)': '1.5574', 'ASIN(.5)': '0.5236', 'ACOS(.5)': '1.0472', 'ATAN(1.)': '0.7854',
      'ATAN2(1.,-1.)': '2.3562', 'SINH(1.)': '1.1752', 'COSH(1.)': '1.5431', 'TANH(1.)': '0.7616',
      'ERF(.5)': '0.5205', 'ERFC(.5)': '0.4795', 'GAMMA(4.5)': '11.6317', 'ALGAMA(9.)': '10.6046',
    }),
    printing('REAL*8 functions', 'F20.12', {
      'DSQRT(2.D0)': '1.414213562373', 'SQRT(3.D0)': '1.732050807569', 'DEXP(1.D0)': '2.718281828459',
      'DLOG(2.D0)': '0.693147180560', 'DLOG10(2.D0)': '0.301029995664', 'DSIN(1.D0)': '0.841470984808',
      'DCOS(1.D0)': '0.540302305868', 'DATAN2(1.D0,-1.D0)': '2.356194490192',
      'DERF(2.D0)': '0.995322265019', 'DERFC(1.5D0)': '0.033894853525', 'DGAMMA(.5D0)': '1.772453850906',
      'DLGAMA(20.D0)': '39.339884187199', 'DMOD(7.5D0,2.D0)': '1.500000000000',
      'DMAX1(1.D0,2.D0)': '2.000000000000', 'DSIGN(2.D0,-1.D0)': '-2.000000000000',
      'DFLOAT(3)': '3.000000000000',
    }),
    printing('complex functions', 'F9.4', {
      'CABS((3.,4.))': '5.0000', 'REAL((3.,4.))': '3.0000', 'AIMAG((3.,4.))': '4.0000',
      'CMPLX(1.,2.)': '1.0000 2.0000', 'CSQRT((-3.,-4.))': '1.0000 -2.0000',
      'CEXP((1.,1.))': '1.4687 2.2874', 'CLOG((1.,1.))': '0.3466 0.7854',
      'CSIN((1.,1.))': '1.2985 0.6350', 'CCOS((1.,1.))': '0.8337 -0.9889',
      'CDABS((3.D0,4.D0))': '5.0000', 'DCONJG(DCMPLX(1.D0,2.D0))': '1.0000 -2.0000',
    }),
  ]);
});

describe('as on the 360', () => {
  // prettier-ignore
  testExamples([
    printing("the five values of AAEC/E425's Table 3", '(1PE13.5)', {
      'SIN(1.4)': '9.85450E-01', 'COS(1.4)': '1.69967E-01', 'ALOG(4.8)': '1.56862E+00',
      'EXP(1.56862)': '4.80002E+00', 'TAN(0.7)': '8.42288E-01',
    }),
    printing("IBM's own names", 'F9.4', {
      'ARSIN(.5)': '0.5236', 'ARCOS(.5)': '1.0472', 'COTAN(1.)': '0.6421',
    }),
    printing("FORTRAN H's bits, numbered from the left", 'Z9', {
      'LAND(1.,-1)': '41100000', 'LOR(1,6)': '00000007', 'LXOR(3,6)': '00000005', 'LCOMPL(1)': 'FFFFFFFE',
      'AND(-1.,1.5)': '41100000', 'OR(1.,1)': '41100001', 'COMPL(1.)': 'BEEFFFFF',
      'SHFTL(255,28)': 'F0000000', 'SHFTR(-1,24)': '000000FF', 'SHFTR(-1,32)': '00000000',
      'TBIT(1,31)': '00000001', 'TBIT(1,0)': '00000000', 'TBIT(HFIX(1.),15)': '00000001',
      'BITON(1.,0)': 'C1100000', 'BITOFF(7,30)': '00000005', 'BITFLP(HFIX(1.),0)': '8001',
    }),
  ]);

  test('the sense lights and the indicators are cleared by testing them', () => {
    const { printed } = execute(`
      CALL SLITE(2)
      CALL SLITET(2, LIT)
      CALL SLITET(2, LATER)
      X = 1.E70
      Y = X*X
      CALL OVERFL(IOVER)
      Y = 1./X/X
      CALL OVERFL(IUNDER)
      CALL OVERFL(NONE)
      Y = X/Y
      CALL DVCHK(ICHECK)
      WRITE (6,1) LIT, LATER, IOVER, IUNDER, NONE, ICHECK
    1 FORMAT (6I2)
      END`);
    expect(printed).toContain(' 1 2 1 3 2 1');
  });

  test.each([
    ['X/0.', 'IHC209I', '0.724E+76'],
    ['1.E70*X**30', 'IHC207I', '0.724E+76'],
    ['1.E-70/X**30', 'IHC208I', '0.0'],
    ['FLOAT(7/IFIX(X-4.))', 'IHC209I', '0.700E+01'],
    ['SQRT(-X)', 'IHC251I', '0.200E+01'],
    ['DSQRT(-4.D0)', 'IHC261I', '0.200E+01'],
    ['EXP(50.*X)', 'IHC252I', '0.724E+76'],
    ['ALOG(X-4.)', 'IHC253I', '-0.724E+76'],
    ['SIN(1.E6*X)', 'IHC254I', '0.707E+00'],
    ['ATAN2(0.,0.)', 'IHC255I', '0.0'],
    ['ARSIN(X)', 'IHC257I', '0.0'],
    ['(X-4.)**0', 'IHC242I', '0.0'],
    ['GAMMA(-X)', 'IHC290I', '0.724E+76'],
  ])('%s gives %s with its line and its caller, and is fixed up', (expression, id, value) => {
    const { printed, conditionCode } = execute(`
      DO 10 I = 1, 1
   10 Y = F(4.)
      WRITE (6,1) Y
    1 FORMAT (' GAVE',E12.3)
      END
      FUNCTION F(X)
      F = ${expression}
      END`);
    const text = printed.join(' ').replace(/ +/g, ' ');
    expect(text).toMatch(
      new RegExp(`^0${id} .* LINE 7 OF F .* FROM LINE 2 OF MAIN .* FIXUP TAKEN`),
    );
    expect(text).toContain(`GAVE ${value} `);
    expect(conditionCode).toBe(0);
  });
});
