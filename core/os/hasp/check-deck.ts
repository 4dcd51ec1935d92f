import type { DeckProblem } from '../../protocol';
import type { Task } from '../../sim/task';
import type { Job } from '../jcl/model';
import type { Os } from '../os';
import { internalProblem, MAX_JOBS_IN_DECK } from './reader';

function* checkData(os: Os, { steps }: Job, problems: DeckProblem[]): Task {
  for (const { program, parm, dds } of steps) {
    const known = typeof program === 'string' ? os.programs.get(program) : undefined;
    for (const { name, parts } of dds) {
      const cards = parts.flatMap((dd) => (dd.kind === 'in-stream' ? dd.cards : []));
      if (!known?.check || cards.length === 0) continue;
      const images = cards.map(({ bytes }) => bytes);
      for (const problem of yield* known.check(name, images, parm))
        problems.push({ ...problem, line: (cards[problem.line - 1] ?? cards.at(-1)!).line });
    }
  }
}

/**
 * Everything that can be found wrong with a deck without running it. All that it reads of the
 * installation is read before it first gives way.
 */
export function* checkDeck(os: Os, text: string): Task<DeckProblem[]> {
  const { jobs, problems } = os.reader.split(text);
  for (const job of jobs.slice(0, MAX_JOBS_IN_DECK).map((cards) => os.reader.convert(cards))) {
    for (const { line, column, severity, plain } of job.messages) {
      problems.push({ line, column, severity, message: plain });
    }
    try {
      yield* checkData(os, job, problems);
    } catch (error) {
      problems.push(internalProblem(error));
    }
  }
  return problems.sort((a, b) => a.line - b.line || a.column - b.column);
}
