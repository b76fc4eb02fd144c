import type { Batch } from "../../../core/columnar/vector.js";
import type { Attribute } from "../../../core/plan/expr.js";
import { formOf } from "../vectors/forms.js";
import { Code, type CompiledLoop } from "./code.js";
import { columnOperand, type Scope } from "./operand.js";

/** A loop over batches of `inputs`. Its code is generated once for each combination of vector forms that it meets. */
export class Loop {
  private readonly variants = new Map<string, CompiledLoop>();
  private readonly states: unknown[] = [];

  constructor(
    private readonly inputs: readonly Attribute[],
    private readonly emitBody: (code: Code, scope: Scope) => void,
    /** Lists the rows to visit, as many as the batch's `length` says. `row` then counts places in the list. */
    private readonly selection?: Int32Array,
  ) {}

  /** `makeRoom` is called at the start and after each pause. */
  run(batch: Batch, makeRoom: () => void): void {
    for (let row = 0; row < batch.length; row = this.runUntilPause(batch, row)) makeRoom();
  }

  /** Returns the first row that is still to do. */
  runUntilPause(batch: Batch, start: number): number {
    const forms = batch.columns.map(formOf).join();
    let variant = this.variants.get(forms);
    if (!variant) {
      variant = this.generate(batch);
      this.variants.set(forms, variant);
    }
    return variant(batch, start);
  }

  private generate(sample: Batch): CompiledLoop {
    const code = new Code(this.states);
    const scope: Scope = new Map();
    const row = this.selection ? code.variable(`${code.constant(this.selection)}[row]`) : "row";
    for (const [i, { id, type }] of this.inputs.entries()) {
      const column = (batch: Batch) => batch.columns[i];
      scope.set(id, columnOperand(code, type, column(sample), column, row));
    }
    this.emitBody(code, scope);
    return code.finish();
  }
}
