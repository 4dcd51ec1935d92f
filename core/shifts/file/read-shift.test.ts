import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../protocol';
import { readShift, ShiftError, shippedShifts } from '..';
import { begin, shiftText, shipped } from '../testing/play';

const GOAL = 'objectives:\n  - title: Open it\n    done: link is up\n';
const read = (rest: string) => readShift('night.yaml', shiftText(rest));

describe('a mistake is named with its line', () => {
  test.each([
    [`${GOAL}    hnits: Try`, /line 8: "hnits" has no meaning here: .*hints/],
    ['objectives:\n  - done: link is up', /line 6: an item of "objectives" lacks "title"/],
    ['objectives:\n  - title: A', /line 6: .* lacks "done", "never" or "finally"/],
    [`${GOAL}    never: link is down`, /line 8: "never" cannot go with "done"/],
    [`${GOAL}    by: 12:00`, /line 8: "by" cannot be "12:00": write a time from 10:00 to 11:00/],
    [`${GOAL}    within: soon`, /line 8: "within" cannot be "soon": write a length of time/],
    [`${GOAL}    points: -1`, /line 8: "points" cannot be "-1"/],
    [`${GOAL}    after: crash`, /line 8: "after" is "crash", but no event or objective has/],
    [`${GOAL}    name: a\n    after: a`, /line 9: "after" leads round in a circle/],
    [`${GOAL}    title: Twice`, /line 8: this name is given twice/],
    [`${GOAL}\tpoints: 1`, /line 8: a tab is used to indent/],
    [`${GOAL}    guide: Do this: now`, /line 8: the text here holds ": "/],
    [`${GOAL}    guide: *Now*`, /line 8: "guide" starts with \*/],
    [`${GOAL}    guide:`, /line 8: "guide" is empty/],
    [
      'objectives:\n  - title: A\n    done: |\n      link is up\n\n      flags are up',
      /line 10: "flags are up" is not a condition: the forms are: flags are set\|clear$/,
    ],
    [
      `setup: |\n  auto on\n  # Next\n  swich off\n${GOAL}`,
      /line 8: "swich off" is not a script line/,
    ],
    [`setup:\n  - auto on\n  - wait ages\n${GOAL}`, /line 7: cannot read "wait ages"/],
    [`setup: submit ../notes.jcl\n${GOAL}`, /line 5: "..\/notes.jcl" is not under "files"/],
    [`setup: export T00001 to x.aws\n${GOAL}`, /line 5: a shift cannot print or write files/],
    [`setup: listen TTY1 2323\n${GOAL}`, /line 5: a shift cannot open a port/],
    [`events:\n  - at: 10:30 to 10:10\n    do: auto on\n${GOAL}`, /line 6: "at" cannot be/],
    [`events:\n  - at: 10:30\n${GOAL}`, /line 6: an item of "events" does nothing/],
    [
      `events:\n  - do: auto on\n    engineer: 5m\n${GOAL}`,
      /line 7: "engineer" has nothing to mend/,
    ],
    [
      `workload:\n  - decks: tape-round-trip.jcl\n    every: 0s\n${GOAL}`,
      /line 7: "every" must be at least 30s/,
    ],
    [`${GOAL}    hints: ${'['.repeat(5000)}`, /line 8: this is nested too deeply/],
    ['', /line 1: the shift lacks "objectives"/],
  ])('%#', (rest, message) => {
    expect(() => read(rest)).toThrow(ShiftError);
    expect(() => read(rest)).toThrow(new RegExp(`^night.yaml: ${message.source}`));
  });

  test.each([
    [`events:\n  - at: 10:50\n    do: fail toaster\n${GOAL}`, /line 7: there is no device toaster/],
    [`events:\n  - do: fail ctc sulky\n${GOAL}`, /line 6: ctc cannot fail as "sulky"/],
    [`${GOAL}    solution: SY9> D A`, /line 8: there is no console SY9/],
    [`${GOAL}    when: drum9 is broken`, /line 8: there is no device DRUM9/],
    [`${GOAL}    when: telly BIN shows "X"`, /line 8: cannot show "telly"/],
  ])('before the shift starts, if it names what does not exist: %#', (rest, message) => {
    expect(() => begin(rest)).toThrow(message);
  });

  test('in play, if it shows only then', () => {
    const { mistakes } = begin(`setup: |\n  wait until link is up\n${GOAL}`).director;
    expect(mistakes).toEqual([expect.stringMatching(/line 6: the set-up has 15 minutes/)]);
  });
});

test('a night runs over midnight, and its set-up never starts before the first day', () => {
  const night = (starts: string) =>
    readShift(
      'a.yaml',
      `title: A\nbriefing: B\nstarts: ${starts}\nends: 2:00Z\n${GOAL}    by: 00:30`,
    );
  expect(night('23:00')).toMatchObject({ startsAtUs: 23 * HOUR, endsAtUs: 26 * HOUR });
  expect(night('23:00').objectives[0]!.byUs).toBe(DAY + 30 * MINUTE);
  expect(night('00:05').startsAtUs).toBe(DAY + 5 * MINUTE);
});

describe('a file as people save it reads as a clean one', () => {
  const { source } = shipped('stuck-user');
  const meaning = (content: string | Uint8Array): string =>
    JSON.stringify(readShift('a.yaml', content), (key, value: unknown) =>
      key === 'source' || key === 'line' ? undefined : value,
    );

  test.each([
    ['with a byte-order mark and CR LF', Buffer.from(`\ufeff${source.replaceAll('\n', '\r\n')}`)],
    ['inside the fences of a manual', Buffer.from(`\`\`\`yaml\n${source}\`\`\`\n`)],
    ['in UTF-16', Buffer.from(`\ufeff${source}`, 'utf16le')],
    [
      'with no-break spaces',
      Buffer.from(source.replace(/^ +/gm, (gap) => '\u00a0'.repeat(gap.length))),
    ],
    [
      'with names in capitals',
      Buffer.from(source.replace(/^\w+:/gm, (name) => name.toUpperCase())),
    ],
  ])('%s', (_how, bytes) => expect(meaning(bytes)).toBe(meaning(source)));
});

test('Windows-1252 is read, and another old code page is refused rather than misread', () => {
  const titled = (title: string) =>
    readShift('a.yaml', Buffer.from(shiftText(GOAL).replace('Test', title), 'latin1'));
  expect(titled('Soir\xe9e').title).toBe('Soirée');
  expect(() => titled('\xd1\xec\xe5\xed\xe0')).toThrow(/line 1: .*save the file as UTF-8/);
});

test('a damaged file is read, or refused with a line that it has', () => {
  const pieces = [
    ...':-|>#*&!"\'[]{},\t\n ',
    '\n  - ',
    ': ',
    '---\n',
    '\0',
    '9',
    ' to ',
    '__proto__',
  ];
  const edit = fc.tuple(fc.nat(), fc.nat(30), fc.constantFrom('', ...pieces));
  const sources = shippedShifts().map(({ source }) => source);
  fc.assert(
    fc.property(
      fc.constantFrom(...sources),
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      (source, edits) => {
        const text = edits.reduce((all, [place, cut, piece]) => {
          const at = place % all.length;
          return all.slice(0, at) + piece + all.slice(at + cut);
        }, source);
        try {
          expect(readShift('a.yaml', text).objectives.length).toBeGreaterThan(0);
        } catch (error) {
          expect(error).toBeInstanceOf(ShiftError);
          const [, line] = /^a\.yaml: line (\d+): [^\n]+$/.exec((error as Error).message) ?? [];
          expect(Number(line)).toBeLessThanOrEqual(text.split('\n').length);
        }
      },
    ),
    { seed: 1976, numRuns: 150 },
  );
});
