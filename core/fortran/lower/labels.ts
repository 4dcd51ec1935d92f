/** A unit's statement numbers. */

import { type Diagnostics, SourceError } from '../diagnostics';
import type { Label } from '../ir';
import type { LabelUse } from '../syntax/cards';
import type { Statement } from '../syntax/tree';

export class Labels {
  private readonly numbered = new Map<number, { statement: Statement; label: Label }>();

  constructor(statements: readonly Statement[], diagnostics: Diagnostics) {
    for (const statement of statements) {
      if (!statement.label) continue;
      const { number, at } = statement.label;
      if (this.numbered.has(number)) {
        diagnostics.error(at, 'DUPLICATE LABEL', `Another statement is numbered ${number}.`);
      } else {
        this.numbered.set(number, { statement, label: Symbol() });
      }
    }
  }

  /**
   * The statement's label. Null if it has no number, or if another statement already has that
   * number.
   */
  own(statement: Statement): Label | null {
    const found = statement.label && this.numbered.get(statement.label.number);
    return found?.statement === statement ? found.label : null;
  }

  statement(use: LabelUse): Statement {
    const found = this.numbered.get(use.number);
    if (found) return found.statement;
    throw new SourceError(use.at, 'UNDEFINED LABELS', `No statement is numbered ${use.number}.`);
  }

  target(use: LabelUse): Label {
    const { role } = this.statement(use);
    if (role !== 'declaration' && role !== 'heading') return this.numbered.get(use.number)!.label;
    const message = `Statement ${use.number} is not executable, so control cannot go there.`;
    throw new SourceError(use.at, 'ILLEGAL LABEL', message);
  }

  format(use: LabelUse): Uint8Array {
    const statement = this.statement(use);
    if (statement.role === 'faulty') return new Uint8Array();
    if (statement.role === 'declaration' && statement.declaration.kind === 'format') {
      return statement.declaration.text;
    }
    throw new SourceError(use.at, 'ILLEGAL LABEL', `Statement ${use.number} is not a FORMAT.`);
  }
}
