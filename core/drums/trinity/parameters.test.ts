import { describe, expect, it } from 'vitest';
import { parameterFields, readParameters } from './parameters';

describe("TRINITY's cards", () => {
  it('are read however they are spaced, cased and ordered', () => {
    const { parameters, problems } = readParameters([
      '* STEPS=NONE',
      ' mesh = 8x10X12,, Start=wave  DT=.5',
      'ETA=1D-2,STEPS=7,CHAIN=no,',
      'STEPS=9',
    ]);
    expect(problems).toEqual([]);
    expect(parameters).toMatchObject({
      mesh: [8, 10, 12],
      start: 'wave',
      dt: 0.5,
      nu: 0,
      eta: 0.01,
      steps: 9,
      chain: false,
    });
  });

  it('can be written and read back', () => {
    const { parameters } = readParameters(['NU=1E-7,SPEED=2.5,STEPS=1000000']);
    expect(readParameters(parameterFields(parameters))).toEqual({ parameters, problems: [] });
  });

  it.each([
    ['MESH=7X8X8', /even/],
    ['MESH=8X8', /three numbers/],
    ['MESH=64X64X64', /256 tracks/],
    ['MESH=9998X9998X9998', /may have/],
    ['STEPS=1.5', /whole number from 0/],
    ['STEPS=0X10', /whole number/],
    ['DT=0', /number from/],
    ['NU=', /number from 0/],
    ['START=FILE', /VORTEX or WAVE/],
    ['TOSTRING=1', /the keywords are MESH/],
    ['HISTORY=1 STEPS=9000', /at least 5/],
  ])('refuse %s, at its place', (field, cause) => {
    expect(readParameters(['', `DT=1, ${field}`]).problems).toEqual([
      { line: 2, column: 7, severity: 'error', message: expect.stringMatching(cause) },
    ]);
  });
});
