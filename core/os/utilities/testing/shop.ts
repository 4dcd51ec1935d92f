import { expect, onTestFinished } from 'vitest';
import { openInstallation } from '../../../installation';
import type { Command, DataSetView, DeckProblem, JobView } from '../../../protocol';

export interface Run extends JobView {
  /** The whole listing. */
  text: string;
  /** The steps that were started, in order. */
  started: string[];
  /** The lines of `STEP.DDNAME`, without their carriage control. */
  printed(title: string): string[];
}

/** A new installation with the relief operator on, which takes decks and shows what they left. */
export class Shop {
  readonly installation = openInstallation({
    directory: null,
    nativeBinding: process.env.NIGHTSHIFT_SQLITE_BINDING,
  });

  constructor() {
    onTestFinished(() => this.installation.close());
    this.do({ type: 'auto', on: true });
  }

  do(command: Command): number[] {
    const outcome = this.installation.execute(command);
    expect(outcome).toMatchObject({ ok: true });
    this.installation.advance({});
    return outcome.jobs ?? [];
  }

  /** Runs steps under a JOB card, which is line 1. */
  run(steps: string, jobParameters = ''): Run {
    return this.submit(`//TEST JOB ${jobParameters}\n${steps.replace(/^\n/, '')}`)[0]!;
  }

  /** The same, for steps that must end with condition code 0. */
  succeed(steps: string): Run {
    const run = this.run(steps);
    expect(run.conditionCode, run.text).toBe(0);
    return run;
  }

  /** What the reader's check says of steps under a JOB card, which is line 1. */
  check(steps: string): DeckProblem[] {
    return this.installation.query('checkDeck', {
      text: `//TEST JOB\n${steps.replace(/^\n/, '')}`,
    });
  }

  submit(deck: string | Uint8Array): Run[] {
    return this.do({ type: 'submit', file: 'test.jcl', deck }).map((number) => this.job(number));
  }

  job(jobNumber: number): Run {
    const { job, sections } = this.installation.query('listing', { jobNumber })!;
    const linesOf = (chosen: typeof sections) =>
      chosen.flatMap(({ lines }) => lines.map((line) => line.slice(1).trimEnd()));
    const text = linesOf(sections).join('\n');
    return {
      ...job,
      text,
      started: [...text.matchAll(/^IEF236I ALLOC\. FOR \S+ (\S+)/gm)].map((match) => match[1]!),
      printed: (wanted) => linesOf(sections.filter(({ title }) => title === wanted)),
    };
  }

  /** Every data set that jobs have left on a pack. */
  dataSets(): DataSetView[] {
    return this.installation
      .query('packs', {})
      .flatMap(({ volser }) => this.installation.query('dataSets', { volume: volser }))
      .filter(({ name }) => !/^(SYS1\.|PHYS\.FORTLIB$)/.test(name));
  }

  dataSet(name: string): DataSetView | undefined {
    return this.dataSets().find((dataSet) => dataSet.name === name);
  }

  fate(name: string): 'gone' | 'kept' | 'catalogued' {
    const dataSet = this.dataSet(name);
    return !dataSet ? 'gone' : dataSet.catalogued ? 'catalogued' : 'kept';
  }

  records(name: string, member?: string): { bytes: Uint8Array; text: string }[] {
    const { volume } = this.dataSet(name)!;
    const page = { volume, name, member, firstRecord: 0, records: 5000 };
    return this.installation.query('dataSetContent', page)!.records;
  }

  lines(name: string, member?: string): string[] {
    return this.records(name, member).map(({ text }) => text.trimEnd());
  }
}

/** A DD statement's parameters, a card to each, so that they stay within column 71. */
function continued(parameters: string): string {
  return parameters.replace(/,(?=[A-Z]+=)/g, ',\n// ');
}

/** An IEBGENER step. An array is in-stream data. */
export function copy(
  step: string,
  from: string | string[],
  to: string,
  control: string[] = [],
): string {
  const data = (cards: string[]) => ['*', ...cards].join('\n');
  const [name, ...parameters] = step.split(' ');
  return `
//${name} EXEC ${['PGM=IEBGENER', ...parameters].join(',')}
//SYSPRINT DD SYSOUT=A
//SYSIN DD ${control.length > 0 ? data(control) : 'DUMMY'}
//SYSUT2 DD ${continued(to)}
//SYSUT1 DD ${typeof from === 'string' ? continued(from) : data(from)}`;
}

/** The parameters for a new catalogued data set on NWS201. */
export function fresh(name: string, more = 'SPACE=(TRK,(5,5))'): string {
  return `DSN=${name},DISP=(NEW,CATLG),UNIT=3330,VOL=SER=NWS201,${more}`;
}

export const PARTITIONED = 'SPACE=(TRK,(5,5,2))';

export function numberedCards(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `CARD ${index + 1}`);
}
