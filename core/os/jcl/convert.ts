/** Turns one job's cards into a Job. */

import { readCond, readParm, readTime } from './control';
import { interpretDd } from './dd';
import { Expander, type SystemLibraries } from './expand';
import { Heading } from './heading';
import type { Card, Dd, Job, JobStep } from './model';
import { readKeyword, readName, wrong, type Parameter } from './parameters';
import { resolveDdnames, type PlannedStep } from './plan';
import { References } from './references';
import { listedCard, Report } from './report';

/** Whatever the cards hold, the result is a Job; its messages say whether it can run. */
export function convertJob(cards: Card[], libraries: SystemLibraries): Job {
  const report = new Report();
  const heading = new Heading(report);
  const expander = new Expander(report, libraries, heading.read.bind(heading));
  const joblib: Dd[] = [];
  const steps: JobStep[] = [];
  let firstStep = 0;

  report.withinLimits(() => {
    expander.expandJob(cards);
    if (report.cards.length === 0) report.cards.push(listedCard('', cards[0]?.line ?? 1, null));
    if (!heading.place) {
      report.error(
        { card: report.cards[0]!, column: 1 },
        'noJobName',
        'There is no JOB statement.',
      );
    } else if (expander.steps.length === 0 && report.errorCount === 0) {
      report.error(heading.place, 'noSteps', 'The job has no EXEC statement.');
    }

    const { messageClass } = heading;
    const before = new References([], [], [], []);
    for (const planned of expander.joblib) {
      const generatedName = `&&#JOBLIB.${joblib.length}`;
      joblib.push(
        interpretDd(planned, { report, references: before, messageClass, generatedName }),
      );
    }
    for (const planned of expander.steps) {
      const references = new References(expander.steps, steps, [], joblib);
      steps.push(interpretStep(planned, references, messageClass, report));
    }
    if (report.errorCount === 0) firstStep = heading.firstStep(steps.map(({ name }) => name));
  });

  const messages = report.messages.toSorted((a, b) => a.line - b.line);
  return { ...heading.fields, joblib, steps, firstStep, listing: report.listing(), messages };
}

function interpretStep(
  planned: PlannedStep,
  references: References,
  messageClass: string,
  report: Report,
): JobStep {
  const read = <T>(keyword: string, reader: (parameter: Parameter) => T) =>
    readKeyword(planned.keywords, keyword, report, reader);
  const { path } = planned;
  const dds = references.ownDds;
  const step: JobStep = {
    name: [path[0], path.length > 1 && path.at(-1)].filter(Boolean).join('.'),
    line: planned.place.card.line,
    program: read('PGM', (pgm) => readProgram(pgm, references)) ?? '',
    parm: read('PARM', (parm) => readParm(parm, report)) ?? '',
    ...(read('COND', (cond) => readCond(cond, (name) => references.earlierSteps(cond, name))) ?? {
      cond: [],
      afterAbend: 'bypass',
    }),
    timeSeconds: read('TIME', readTime) ?? null,
    dds,
  };

  resolveDdnames(planned.dds);
  let position = 0;
  for (const { name, parts } of planned.dds) {
    if (name === 'STEPCAT') {
      report.note(parts[0]!.place, 'ignoredStatement', 'STEPCAT has no effect here.');
      continue;
    }
    if (dds.some((other) => other.name === name)) {
      const plain = `The step already has a DD statement ${name}. A program reads or writes only the first.`;
      report.note(parts[0]!.place, 'duplicateDd', plain);
    }
    const concatenation: JobStep['dds'][number] = { name, parts: [] };
    dds.push(concatenation);
    for (const part of parts) {
      const generatedName = `&&#${references.stepIndex}.${position++}`;
      concatenation.parts.push(
        interpretDd(part, { report, references, messageClass, generatedName }),
      );
    }
  }
  return step;
}

function readProgram(parameter: Parameter, references: References): JobStep['program'] {
  if (parameter.value[0] !== '*') return readName(parameter);
  const found = references.dd(parameter, parameter.value);
  if (!found) return '';
  if (found.dd.kind !== 'data-set' || !found.reference) {
    throw wrong(parameter, 'reference', 'that DD statement does not name a member of a library');
  }
  return found.reference;
}
