/** Steps as the cards give them, before their parameters are interpreted, and their overrides. */

import { checkKeyword, DCB_KEYWORDS } from './keywords';
import { asWritten, keywordsOf, parameterOf, type Keywords, type Parameter } from './parameters';
import type { Card } from './model';
import type { ListedCard, Place, Report } from './report';
import type { Statement } from './statements';
import { subparameters } from './syntax';

export interface PlannedStep {
  /** The names of the EXEC statements that lead to it, the job's own first. */
  path: string[];
  place: Place;
  keywords: Keywords;
  dds: PlannedConcatenation[];
  /** Added DD statements are listed after this card. */
  lastCard: ListedCard;
}

export interface PlannedConcatenation {
  name: string;
  parts: PlannedDd[];
}

export interface PlannedDd {
  form: 'DUMMY' | 'in-stream' | null;
  /** DCB's subparameters stand here as keywords; `DCB` itself holds only what it copies from. */
  keywords: Keywords;
  data: Card[];
  place: Place;
  cards: ListedCard[];
}

const SPELLINGS: Record<string, string> = { DSNAME: 'DSN', VOLUME: 'VOL' };

export function planDd(statement: Statement, parameters: Parameter[], report: Report): PlannedDd {
  let form: PlannedDd['form'] = statement.data ? 'in-stream' : null;
  parameters.forEach((parameter, index) => {
    const { keyword, value, place } = parameter;
    if (keyword !== '' || value === '' || (index === 0 && statement.data)) return;
    if (value === 'DUMMY' || value === 'DYNAM') form = 'DUMMY';
    else {
      const plain = `${asWritten(parameter)} is not KEYWORD=value. Only DUMMY stands alone, or * or DATA if punched first.`;
      report.error(place, 'positional', plain);
    }
  });
  const keywords = keywordsOf(
    parameters.flatMap((parameter) => spreadDcb(parameter, report)),
    report,
    (keyword) => SPELLINGS[keyword] ?? keyword,
  );
  for (const [keyword, parameter] of keywords) checkKeyword('DD', keyword, parameter, report);
  const { place, cards, data } = statement;
  return { form, keywords, data: data ?? [], place, cards };
}

function spreadDcb(parameter: Parameter, report: Report): Parameter[] {
  if (parameter.keyword !== 'DCB' || parameter.value === '') return [parameter];
  const place = { ...parameter.place, where: 'IN THE DCB FIELD' };
  return subparameters(parameter.value).flatMap((item, index) => {
    const inner = parameterOf(item, place);
    if (item === '') return [];
    if (DCB_KEYWORDS.has(inner.keyword)) return [inner];
    if (inner.keyword === '' && index === 0) return [{ ...inner, keyword: 'DCB' }];
    const plain = `${asWritten(inner)} is not a subparameter of DCB.`;
    report.error(place, inner.keyword ? 'keyword' : 'positional', plain);
    return [];
  });
}

/** What a keyword on the overriding statement takes away, because the two cannot stand together. */
const DISPLACES: Record<string, string[]> = {
  DSN: ['SYSOUT', 'DDNAME', 'form'],
  SYSOUT: ['DSN', 'DISP', 'VOL', 'LABEL', 'DDNAME', 'form'],
  DDNAME: ['DSN', 'DISP', 'SYSOUT', 'form'],
  DISP: ['SYSOUT', 'DDNAME'],
  VOL: ['SYSOUT', 'DDNAME'],
  UNIT: ['DDNAME'],
};

/** Merges an overriding DD statement into the procedure's, and lists it above that one. */
export function overrideDd(target: PlannedDd, override: PlannedDd): void {
  const { keywords } = target;
  for (const [keyword, { value }] of override.keywords) {
    if (keyword === 'DCB' && value === '') for (const name of DCB_KEYWORDS) keywords.delete(name);
    for (const displaced of value === '' ? [] : (DISPLACES[keyword] ?? [])) {
      if (displaced === 'form') target.form = null;
      else keywords.delete(displaced);
    }
  }
  if (override.form) {
    for (const displaced of ['DDNAME', 'SYSOUT']) keywords.delete(displaced);
    target.form = override.form;
    target.data = override.data;
  }
  for (const [keyword, parameter] of override.keywords) keywords.set(keyword, parameter);
  target.place = override.place;

  for (const card of override.cards) target.cards[0]!.before.push(card);
  if (!override.form && override.keywords.size === 0) return;
  for (const card of target.cards) card.text = `${card.text[0]}/${card.text.slice(2)}`;
}

/** The steps of one call that `qualifier` names. `depth` is the length of the caller's path. */
export function stepsCalled(steps: PlannedStep[], depth: number, qualifier: string): PlannedStep[] {
  const direct = steps.filter(({ path }) =>
    `${path.slice(depth).join('.')}.`.startsWith(`${qualifier}.`),
  );
  return direct.length > 0 ? direct : steps.filter(({ path }) => path.at(-1) === qualifier);
}

/** PARM goes to the first of the steps and is taken from the rest; other keywords go to all. */
export function overrideExec(steps: PlannedStep[], keyword: string, parameter: Parameter): void {
  steps.forEach(({ keywords }, index) => {
    if (keyword === 'PARM' && index > 0) keywords.delete(keyword);
    else keywords.set(keyword, parameter);
  });
}

/** Puts each DD statement that a `DDNAME=` awaits in its place. Those still waiting are dummies. */
export function resolveDdnames(dds: PlannedConcatenation[]): void {
  for (const [position, { parts }] of dds.entries()) {
    for (let index = 0; index < parts.length;) {
      const waiting = parts[index]!;
      const wanted = waiting.keywords.get('DDNAME')?.value;
      const found = dds.findIndex(({ name }, other) => other > position && name === wanted);
      if (found < 0) {
        index++;
        continue;
      }
      const supplied = dds.splice(found, 1)[0]!.parts;
      const { keywords } = supplied[0]!;
      for (const [keyword, parameter] of waiting.keywords) {
        if (DCB_KEYWORDS.has(keyword) && !keywords.has(keyword)) keywords.set(keyword, parameter);
      }
      parts.splice(index, 1, ...supplied);
    }
  }
}
