/** The names of the standard functions, with what each takes and gives. */

import type { DataType } from '../api';

/** These work on the bits of any value that fits a word. */
export type BitFamily =
  | 'AND'
  | 'OR'
  | 'XOR'
  | 'COMPL'
  | 'SHIFT'
  | 'SHFTL'
  | 'SHFTR'
  | 'TBIT'
  | 'BITON'
  | 'BITOFF'
  | 'BITFLP';

export type Family =
  | BitFamily
  | 'ABS'
  | 'MOD'
  | 'SIGN'
  | 'DIM'
  | 'MAX'
  | 'MIN'
  | 'AINT'
  | 'CONVERT'
  | 'IMAG'
  | 'CMPLX'
  | 'CONJG'
  | 'SQRT'
  | 'EXP'
  | 'LOG'
  | 'LOG10'
  | 'SIN'
  | 'COS'
  | 'TAN'
  | 'COTAN'
  | 'ARSIN'
  | 'ARCOS'
  | 'ATAN'
  | 'ATAN2'
  | 'SINH'
  | 'COSH'
  | 'TANH'
  | 'ERF'
  | 'ERFC'
  | 'GAMMA'
  | 'LGAMA';

export interface StandardFunction {
  readonly family: Family;
  readonly takes: DataType;
  readonly gives: DataType;
  /** How many arguments. MAX and MIN take more too. */
  readonly count: number;
}

const TAKES_TWO: readonly Family[] = [
  'MOD',
  'SIGN',
  'DIM',
  'MAX',
  'MIN',
  'CMPLX',
  'ATAN2',
  'AND',
  'OR',
  'XOR',
  'SHIFT',
  'SHFTL',
  'SHFTR',
  'TBIT',
  'BITON',
  'BITOFF',
  'BITFLP',
];

const TYPES: Record<string, DataType> = {
  I: 'I4',
  H: 'I2',
  R: 'R4',
  D: 'R8',
  C: 'C8',
  Z: 'C16',
  L: 'L4',
};

/** Each name is followed by a letter for its argument's type, and one for its result's if that differs. */
const FAMILIES: Record<Family, string> = {
  ABS: 'IABS:I ABS:R DABS:D CABS:CR CDABS:ZD',
  MOD: 'MOD:I AMOD:R DMOD:D',
  SIGN: 'ISIGN:I SIGN:R DSIGN:D',
  DIM: 'IDIM:I DIM:R DDIM:D',
  MAX: 'MAX0:I AMAX0:IR MAX1:RI AMAX1:R DMAX1:D MAX:I',
  MIN: 'MIN0:I AMIN0:IR MIN1:RI AMIN1:R DMIN1:D MIN:I',
  AINT: 'AINT:R DINT:D',
  CONVERT: 'INT:RI IFIX:RI HFIX:RH IDINT:DI FLOAT:IR DFLOAT:ID SNGL:DR DBLE:RD REAL:CR DREAL:ZD',
  IMAG: 'AIMAG:CR DIMAG:ZD',
  CMPLX: 'CMPLX:RC DCMPLX:DZ',
  CONJG: 'CONJG:C DCONJG:Z',
  AND: 'LAND:I IAND:I AND:R',
  OR: 'LOR:I IOR:I OR:R',
  XOR: 'LXOR:I IEOR:I',
  COMPL: 'LCOMPL:I NOT:I COMPL:R',
  SHIFT: 'ISHFT:I',
  SHFTL: 'SHFTL:I',
  SHFTR: 'SHFTR:I',
  TBIT: 'TBIT:IL',
  BITON: 'BITON:I',
  BITOFF: 'BITOFF:I',
  BITFLP: 'BITFLP:I',
  SQRT: 'SQRT:R DSQRT:D CSQRT:C CDSQRT:Z',
  EXP: 'EXP:R DEXP:D CEXP:C CDEXP:Z',
  LOG: 'ALOG:R DLOG:D CLOG:C CDLOG:Z LOG:R',
  LOG10: 'ALOG10:R DLOG10:D LOG10:R',
  SIN: 'SIN:R DSIN:D CSIN:C CDSIN:Z',
  COS: 'COS:R DCOS:D CCOS:C CDCOS:Z',
  TAN: 'TAN:R DTAN:D',
  COTAN: 'COTAN:R DCOTAN:D',
  ARSIN: 'ARSIN:R DARSIN:D ASIN:R DASIN:D',
  ARCOS: 'ARCOS:R DARCOS:D ACOS:R DACOS:D',
  ATAN: 'ATAN:R DATAN:D',
  ATAN2: 'ATAN2:R DATAN2:D',
  SINH: 'SINH:R DSINH:D',
  COSH: 'COSH:R DCOSH:D',
  TANH: 'TANH:R DTANH:D',
  ERF: 'ERF:R DERF:D',
  ERFC: 'ERFC:R DERFC:D',
  GAMMA: 'GAMMA:R DGAMMA:D',
  LGAMA: 'ALGAMA:R DLGAMA:D',
};

export const STANDARD_FUNCTIONS: ReadonlyMap<string, StandardFunction> = new Map(
  (Object.entries(FAMILIES) as [Family, string][]).flatMap(([family, members]) =>
    members.split(' ').map((member) => {
      const [name, types] = member.split(':') as [string, string];
      const count = TAKES_TWO.includes(family) ? 2 : 1;
      return [name, { family, takes: TYPES[types[0]!]!, gives: TYPES[types.at(-1)!]!, count }];
    }),
  ),
);
