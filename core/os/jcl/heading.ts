/** The JOB statement and HASP's control cards. */

import { DOWNSTAIRS, isOneOf } from '../../protocol';
import { readCond, readTime } from './control';
import { checkName } from './dd-placer';
import { checkKeyword } from './keywords';
import { MAX_PRIORITY } from './limits';
import type { Job } from './model';
import {
  keywordsOf,
  nameFault,
  readChoice,
  readClass,
  readKeyword,
  readNumber,
  readParameters,
  wrong,
  type Parameter,
} from './parameters';
import { JclError, type Place, type Report } from './report';
import type { Statement } from './statements';
import type { Symbols } from './symbols';
import { subparameters, unquote, withoutParentheses } from './syntax';

type JobFields = Omit<Job, 'joblib' | 'steps' | 'firstStep' | 'listing' | 'messages'>;

const NO_NAME = 'NONAME';
const TYPRUNS = { HOLD: 'HOLD', JCLHOLD: 'HOLD', SCAN: 'SCAN', COPY: 'SCAN' } as const;

export class Heading {
  readonly fields: JobFields = {
    name: NO_NAME,
    account: '',
    programmer: '',
    jobClass: 'A',
    priority: null,
    typrun: null,
    affinity: [],
    cond: [],
    timeSeconds: null,
  };
  /** MSGCLASS, which `SYSOUT=*` means. */
  messageClass = 'A';
  /** Where the JOB statement is, once it has been read. */
  place: Place | null = null;
  private restart: Parameter | null = null;

  constructor(private readonly report: Report) {}

  read(statement: Statement, symbols: Symbols): void {
    if (statement.kind === 'control') this.readControl(statement);
    else this.readJob(statement, symbols);
  }

  /** The index of the step that the job is to begin with. */
  firstStep(names: string[]): number {
    const wanted = withoutParentheses(this.restart?.value ?? '*');
    if (!this.restart || wanted === '*') return 0;
    const index = names.findIndex((name) => name === wanted || name.startsWith(`${wanted}.`));
    if (index >= 0) return index;
    throw wrong(this.restart, 'noRestartStep', `no step is named ${wanted}`);
  }

  private readJob(statement: Statement, symbols: Symbols): void {
    const { fields, report } = this;
    const { name, place } = statement;
    if (this.place) throw new JclError(place, 'format', 'The job already has a JOB statement.');
    this.place = place;
    fields.name = usableName(name);
    symbols.define(
      'SYSUID',
      /(?:^|,)USER=([A-Z0-9@#$]+)/.exec(statement.operands.text)?.[1] ?? fields.name,
    );
    if (name === '') report.error(place, 'noJobName', "The job's name belongs straight after //.");
    else report.attempt(() => checkName(name, place));

    const parameters = readParameters(statement.operands, 'JOB');
    parameters.forEach((parameter, index) => {
      const { keyword, value } = parameter;
      if (keyword !== '' || value === '') return;
      if (index === 0) fields.account = unquote(withoutParentheses(value));
      else if (index === 1 && parameters[0]!.keyword === '') fields.programmer = unquote(value);
      else {
        const cause =
          "only the account and the programmer's name stand without a keyword, and they come first";
        const { place, fault, message } = wrong(parameter, 'tooManyPositionals', cause);
        report.error(place, fault, message);
      }
    });

    const keywords = keywordsOf(parameters, report);
    for (const [keyword, parameter] of keywords) checkKeyword('JOB', keyword, parameter, report);
    const read = <T>(keyword: string, reader: (parameter: Parameter) => T) =>
      readKeyword(keywords, keyword, report, reader);

    fields.jobClass = read('CLASS', readClass) ?? fields.jobClass;
    this.messageClass = read('MSGCLASS', readClass) ?? this.messageClass;
    const priority = read('PRTY', (prty) => readNumber(prty, prty.value, MAX_PRIORITY));
    fields.priority ??= priority ?? null;
    fields.typrun = read('TYPRUN', readTyprun) ?? null;
    fields.cond = read('COND', (cond) => readCond(cond, null).cond) ?? [];
    fields.timeSeconds = read('TIME', readTime) ?? null;
    this.restart = read('RESTART', (restart) => restart) ?? null;
    read('SYSAFF', (sysaff) => this.readAffinity(sysaff));
  }

  /** A fault on one of HASP's control cards never stops the job from running. */
  private readControl({ operation, operands, place }: Statement): void {
    if (operation === 'PRIORITY') {
      const { text } = operands;
      if (/^\d+$/.test(text)) this.fields.priority = Math.min(Number(text), MAX_PRIORITY);
      else if (text !== '*') {
        const plain = `/*PRIORITY needs a number from 0 to ${MAX_PRIORITY}.`;
        this.report.note(place, 'ignoredStatement', plain);
      }
    } else if (operation === 'JOBPARM') {
      const match = /(?:^|,)(S|SYSAFF)=(\([^)]*\)|[^,]*)/.exec(operands.text);
      if (match) this.readAffinity({ keyword: match[1]!, value: match[2]!, place });
    } else if (operation !== 'EOF') {
      this.report.note(place, 'ignoredStatement', `The /*${operation} card has no effect here.`);
    }
  }

  private readAffinity({ value, place }: Parameter): void {
    const names = subparameters(value).filter((name) => name !== 'IND' && name !== '');
    if (names.includes('*') || names.includes('ANY')) return;
    this.fields.affinity = names.filter((name) => isOneOf(DOWNSTAIRS, name));
    for (const name of names.filter((other) => !this.fields.affinity.includes(other))) {
      const plain = `SYSAFF names ${name}, which is left out: jobs run on ${DOWNSTAIRS.join(', ')}.`;
      this.report.note(place, 'ignored', plain);
    }
  }
}

function readTyprun(parameter: Parameter): Job['typrun'] {
  return TYPRUNS[readChoice(parameter, parameter.value, ['HOLD', 'SCAN', 'JCLHOLD', 'COPY'])];
}

/** A job in error still needs a name that the operator can type. */
function usableName(name: string): string {
  const trimmed = name
    .replace(/[^A-Z0-9@#$]/g, '')
    .replace(/^\d+/, '')
    .slice(0, 8);
  return nameFault(trimmed) ? NO_NAME : trimmed;
}
