import {
  type Actual,
  type Area,
  type CallEffect,
  type Cell,
  type Effect,
  type Instruction,
  type Label,
  type Place,
  type Term,
  valueOf,
} from '../ir';
import { ARGUMENT_SLOTS, LINKAGE_AREA } from '../linkage';
import { temporaryIn } from '../names/scope';
import { mapEffect, mapTerm } from './rewrite';

export interface Template {
  readonly body: readonly Instruction[];
  readonly size: number;
  /** The cells that start afresh at each call, so that every copy of the code can have its own. */
  readonly transient: ReadonlySet<Cell>;
}

/** A subprogram's code, made to stand in place of one call. */
export class Copy {
  private readonly cells = new Map<Cell, Cell>();
  private readonly labels = new Map<Label, Label>();
  private readonly places = new Map<Place, Place>();
  /** By the cell that would hold its address: each argument that is one of the caller's scalars. */
  private readonly scalars = new Map<Cell, Actual>();
  private readonly end: Label = Symbol();
  /** The call and the subprogram agree, so far, about the arguments and the result. */
  private agrees = true;

  constructor(
    private readonly template: Template,
    private readonly call: Instruction,
    private readonly work: Area,
  ) {}

  /** `takers` are the caller's instructions that take the result. Null if the call must stay. */
  make(takers: readonly Instruction[]): Instruction[] | null {
    const code = this.template.body.flatMap((instruction) => this.instruction(instruction));
    code.push({ effect: { kind: 'label', label: this.end }, place: this.call.place, cycles: 0 });
    const result = (term: Term) => {
      if (term.kind !== 'cell' || term.cell.area !== LINKAGE_AREA) return undefined;
      this.agrees &&= this.cells.has(term.cell);
      return valueOf(this.cell(term.cell));
    };
    for (const taker of takers) {
      code.push({ ...taker, effect: mapEffect(taker.effect, (term) => mapTerm(term, result)) });
    }
    // The time that the call would take on the 360 is still charged.
    const first = code.findIndex(({ effect }) => effect.kind !== 'label');
    code[first] = { ...code[first]!, cycles: code[first]!.cycles + this.call.cycles };
    return this.agrees ? code : null;
  }

  private instruction({ effect, place, cycles }: Instruction): Instruction[] {
    const isFetch = effect.kind === 'assign' && effect.value.kind === 'cell';
    const position = isFetch ? ARGUMENT_SLOTS.indexOf((effect.value as { cell: Cell }).cell) : -1;
    if (effect.kind !== 'assign' || position < 0) {
      return [{ effect: this.effect(effect), place: this.place(place), cycles }];
    }
    const actual = (this.call.effect as CallEffect).actuals[position];
    if (!actual) this.agrees = false;
    else if (actual.cells.length > 0) this.scalars.set(effect.cell, actual);
    else {
      const fetch = { ...effect, cell: this.cell(effect.cell), value: actual.address };
      return [{ effect: fetch, place: this.call.place, cycles }];
    }
    return [];
  }

  private effect(original: Effect): Effect {
    const scalar = original.kind === 'store' && this.scalarAt(original);
    if (scalar) return { kind: 'assign', cell: scalar, value: this.term(original.value) };
    const effect = mapEffect(original, (term) => this.term(term));
    switch (effect.kind) {
      case 'assign':
        return { ...effect, cell: this.cell(effect.cell) };
      case 'label':
        return { ...effect, label: this.label(effect.label) };
      case 'jump':
      case 'branch':
        return { ...effect, to: this.label(effect.to) };
      case 'switch':
        return { ...effect, targets: effect.targets.map((target) => this.label(target)) };
      case 'return':
        return { kind: 'jump', to: this.end };
      default:
        return effect;
    }
  }

  private term(whole: Term): Term {
    return mapTerm(whole, (term) => {
      const scalar = term.kind === 'load' && this.scalarAt(term);
      if (scalar) return valueOf(scalar);
      if (term.kind !== 'cell') return undefined;
      if (this.scalars.has(term.cell)) this.agrees = false;
      return valueOf(this.cell(term.cell));
    });
  }

  private scalarAt({ address, offset, width }: { address: Term; offset: number; width: number }) {
    const cells = address.kind === 'cell' ? this.scalars.get(address.cell)?.cells : undefined;
    return cells?.find((cell) => cell.width === width && cell.offset - cells[0]!.offset === offset);
  }

  /** A variable that keeps its value between calls stays in storage, where every copy can see it. */
  private cell(cell: Cell): Cell {
    const isOwn = cell.area === LINKAGE_AREA || this.template.transient.has(cell);
    return remember(this.cells, cell, () =>
      isOwn ? temporaryIn(this.work, cell.width) : { ...cell, shared: true },
    );
  }

  private label(label: Label): Label {
    return remember(this.labels, label, Symbol);
  }

  private place(place: Place): Place {
    const { routine, line, caller } = place;
    return remember(this.places, place, () => {
      return {
        routine,
        line,
        text: place.text,
        caller: caller ? this.place(caller) : this.call.place,
      };
    });
  }
}

function remember<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}
