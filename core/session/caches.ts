import { analyze, replaceAnalysis } from "../analyzer/analyze.js";
import type { Analyzed } from "../analyzer/scope.js";
import { tableVersionOf } from "../catalog/table.js";
import { passOn } from "../plan/build-expr.js";
import { project, scan } from "../plan/build-plan.js";
import { CachedSource } from "../plan/cached-source.js";
import type { DatasetRelation } from "../syntax/relation.js";
import type { Engine } from "./engine.js";

/** The Datasets of a session that are cached. */
export class Caches {
  readonly #entries = new Map<DatasetRelation, { readonly original: Analyzed; readonly source: CachedSource }>();

  constructor(private readonly engine: Engine) {}

  has(relation: DatasetRelation): boolean {
    return this.#entries.has(relation);
  }

  add(relation: DatasetRelation): void {
    if (this.has(relation)) return;
    const { engine } = this;
    const original = analyze(relation, engine.context());
    const output = [...new Map(original.scope.columns.map(({ attribute }) => [attribute.id, attribute])).values()];
    const plan = project(original.plan, output.map(passOn));
    const source = new CachedSource(
      plan,
      (query) => engine.run(query),
      () => tableVersionOf(plan),
    );
    replaceAnalysis(relation, { plan: { ...scan(source), output }, scope: original.scope });
    this.#entries.set(relation, { original, source });
  }

  remove(relation: DatasetRelation): void {
    const entry = this.#entries.get(relation);
    if (!entry) return;
    entry.source.release();
    replaceAnalysis(relation, entry.original);
    this.#entries.delete(relation);
  }

  clear(): void {
    for (const relation of [...this.#entries.keys()]) this.remove(relation);
  }
}
