import type { Task } from '../../sim/task';
import { COST_US } from './cpu-meter';
import type { Field, FieldCode, Format } from './format-parser';
import { isComplex, kindOf, sizeOf, type ItemKind, type ListType } from './items';
import { StatementOver, type Conduit, type Transfer } from './transfer';

const GENERAL_CODES = { integer: 'I', logical: 'L', real: 'G', text: 'A' } as const;

/** G is the one code that looks at the item's type. */
export function codeFor(field: Field, kind: ItemKind): FieldCode {
  return field.code === 'G' ? GENERAL_CODES[kind] : field.code;
}

/** Walks a format in step with the list. A subclass does the reading or the writing. */
export abstract class FormatControl implements Transfer {
  /** From 0. It may lie beyond the record until something is read or written there. */
  protected column = 0;
  protected scale = 0;

  private next = 0;
  private field: Field | null = null;
  private repeatsLeft = 0;
  private readonly groups: { start: number; left: number }[] = [];

  constructor(
    private readonly format: Format,
    protected readonly conduit: Conduit,
  ) {}

  protected abstract newRecord(): Task;
  /** Whether `width` columns are left in the record. */
  protected abstract fits(width: number): boolean;
  /** Deals with a field that does not fit: makes room for it, or throws. */
  protected abstract overrun(width: number): Task;
  protected abstract literal(bytes: Uint8Array): void;
  protected abstract convert(field: Field, kind: ItemKind, item: Uint8Array): void;

  *move(type: ListType, bytes: Uint8Array): Task {
    const { meter } = this.conduit;
    const kind = kindOf(type);
    const size = sizeOf(type, bytes) / (isComplex(type) ? 2 : 1);
    for (let at = 0; at < bytes.length; at += size) {
      if (this.repeatsLeft === 0 && !(yield* this.advance())) yield* this.revert();
      const field = this.field!;
      this.repeatsLeft--;
      if (!this.fits(field.width)) yield* this.overrun(field.width);
      this.convert(field, kind, bytes.subarray(at, at + size));
      if (meter.add(COST_US.conversion)) yield* meter.settle();
    }
  }

  *finish(): Task {
    if (this.repeatsLeft === 0) yield* this.advance();
  }

  private *revert(): Task {
    const { codes, reversion } = this.format;
    if (codes.findLastIndex((code) => code.kind === 'field') < reversion) {
      yield* this.listOutlastsFormat();
    }
    yield* this.newRecord();
    this.next = reversion;
    yield* this.advance();
  }

  /**
   * Deals with a list that has items left when the format has no field for them. The real machine
   * would go round such a format for ever.
   */
  private *listOutlastsFormat(): Task {
    if (!this.format.problem) {
      this.conduit.errors.report(211, 'IBCOM - THE FORMAT HAS NO CODE FOR AN ITEM IN THE LIST');
    }
    yield* this.finish();
    throw new StatementOver('skip');
  }

  /** Obeys codes up to the next field. False if the format ends first. */
  private *advance(): Task<boolean> {
    const { codes } = this.format;
    const { meter } = this.conduit;
    while (this.next < codes.length) {
      const code = codes[this.next++]!;
      switch (code.kind) {
        case 'field':
          this.field = code;
          this.repeatsLeft = code.repeat;
          return true;
        case 'literal':
          if (!this.fits(code.bytes.length)) yield* this.overrun(code.bytes.length);
          this.literal(code.bytes);
          break;
        case 'skip':
          this.column += code.columns;
          break;
        case 'tab':
          this.column = code.column - 1;
          break;
        case 'scale':
          this.scale = code.power;
          break;
        case 'slash':
          yield* this.newRecord();
          break;
        case 'open':
          this.groups.push({ start: this.next, left: code.repeat });
          break;
        case 'close': {
          const group = this.groups.at(-1)!;
          if (--group.left > 0) this.next = group.start;
          else this.groups.pop();
        }
      }
      if (meter.add(COST_US.formatCode)) yield* meter.settle();
    }
    return false;
  }
}
