import { expect, test } from 'vitest';
import type { LayoutView, QueryArguments, SectionView } from '../../core/protocol';
import { matchesOf, MAX_MATCHES, pagesOf, Survey } from './survey';

/** Sections whose lines count from 1, at ten to a form and two forms to an answer. */
class Paper {
  asked: number[] = [];

  constructor(
    public lengths: number[],
    private readonly matchesOnAForm = 1,
  ) {}

  get sections(): SectionView[] {
    return this.lengths.map((lastLine, id) => ({ id, title: '', edition: `${id}`, lastLine }));
  }

  ask = ({ section, from }: QueryArguments<'listingLayout'>): Promise<LayoutView> => {
    const first = from.line || 1;
    this.asked.push(first);
    const length = this.lengths[section]!;
    const matches = Array<[number, number]>(this.matchesOnAForm).fill([0, 0]);
    const [one, two, three] = [first, first + 10, first + 20]
      .filter((line) => line <= length)
      .map((line) => ({
        start: { line, column: 0 },
        depth: Math.min(10, length - line + 1),
        matches,
      }));
    return Promise.resolve({ forms: two ? [one!, two] : [one!], next: three?.start ?? null });
  };

  async through(survey: Survey) {
    this.asked = [];
    while (await survey.advance(this.sections));
    return survey.of(this.sections);
  }
}

test('a listing that grows is read again only from its last form', async () => {
  const paper = new Paper([3, 45]);
  const survey = new Survey(paper.ask, '');
  const depths = async () => pagesOf(await paper.through(survey)).map(({ depth }) => depth);
  expect(await depths()).toEqual([3, 10, 10, 10, 10, 5]);
  paper.lengths = [3, 52];
  expect(await depths()).toEqual([3, 10, 10, 10, 10, 10, 2]);
  expect(paper.asked).toEqual([41]);
  await depths();
  expect(paper.asked).toEqual([]);
  paper.lengths = [3, 12];
  expect(await depths()).toEqual([3, 10, 2]);
});

test('a search counts forms through the sections, and stops at its limit', async () => {
  const paper = new Paper([3, 1000], 0.3 * MAX_MATCHES);
  const search = await paper.through(new Survey(paper.ask, 'X'));
  expect(paper.asked).toEqual([1, 1, 21]);
  const matches = matchesOf(search, search, 1);
  expect(matches).toHaveLength(MAX_MATCHES);
  expect([...new Set(matches.map(({ page }) => page))]).toEqual([0, 1, 2, 3]);
});
