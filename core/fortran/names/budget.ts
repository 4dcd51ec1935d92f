import { type Diagnostics, type Position, SourceError } from '../diagnostics';
import { MAX_COMPILATION_TERMS, MAX_STATEMENT_TERMS } from '../limits';

/** Statement functions and implied DOs let a few cards ask for any amount of work. This bounds it. */
export class Budget {
  private total = 0;
  private inStatement = 0;

  constructor(private readonly diagnostics: Diagnostics) {}

  spend(at: Position): void {
    if (++this.total <= MAX_COMPILATION_TERMS) return;
    this.diagnostics.giveUp(at, 'This is too much to compile at once. Divide it between steps.');
  }

  startStatement(): void {
    this.inStatement = 0;
  }

  spendInStatement(at: Position): void {
    this.spend(at);
    if (++this.inStatement <= MAX_STATEMENT_TERMS) return;
    const message = 'With its statement functions written out, this statement is too long.';
    throw new SourceError(at, 'ROLL SIZE EXCEEDED', message);
  }
}
