/** The examples of docs/nord.md, run in their order and as they are printed. */

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sampleDeck } from '../../testing/centre';
import { NordCentre } from '../testing/nord-centre';

const MANUAL = readFileSync(new URL('../../../docs/nord.md', import.meta.url), 'utf8');

/** Each line is the prompt that the NORD must be showing, and then what is typed. */
function converse(centre: NordCentre, mount: string, dialogue: string): string {
  centre.play(mount);
  let said = '';
  for (const line of dialogue.trimEnd().split('\n')) {
    const { prompt } = centre.view.question!;
    expect(line.slice(0, prompt.length)).toBe(prompt);
    said += centre.type(line.slice(prompt.length).trim());
  }
  expect(centre.view.running).toBeNull();
  centre.play('unload M-T-1');
  return said;
}

/** A sample deck without its last step, in whose place the manual has one of its own. */
function prepare(centre: NordCentre, deck: string): void {
  centre.submit(sampleDeck(deck).split(/^\/\/TAPE /m)[0]!);
  expect(centre.job().conditionCode).toBe(0);
}

test("the manual's four transfers work", () => {
  const examples = [...MANUAL.matchAll(/^```\n([^]*?)^```/gm)].map((match) => match[1]!);
  const next = (): string => examples.shift()!;
  const centre = new NordCentre();
  const runNext = (): string => {
    const { conditionCode, listing } = centre.run(next());
    expect(conditionCode).toBe(0);
    return listing;
  };

  prepare(centre, 'nord-source-1-out.jcl');
  runNext();
  converse(centre, 'mount JADE03 on M-T-1', next());
  const punched = /ADD RADIUS,\n([^]*?)^\/\//m.exec(sampleDeck('nord-source-1-out.jcl'))![1];
  expect(centre.file('RADIUS').toString()).toBe(punched);

  converse(centre, 'mount JADE04 on M-T-1 ring', next());
  expect(runNext()).toContain('MEMBER RADIUS2 ADDED, 9 RECORDS');

  prepare(centre, 'nord-events.jcl');
  runNext();
  expect(converse(centre, 'mount JADE01 on M-T-1', next())).toMatch(/\b40 RECORDS, \d+ BYTES/);

  converse(centre, 'mount JADE02 on M-T-1 ring', next());
  expect(runNext()).toContain('RUN 1978, RINGS 3');

  expect(examples).toEqual([]);
});
