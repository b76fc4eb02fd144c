import type { Batch } from "../../core/columnar/vector.js";
import { optimize } from "../../core/optimizer/index.js";
import { nextId } from "../../core/plan/build-expr.js";
import { CachedSource, type StandIn } from "../../core/plan/cached-source.js";
import type { Plan, Scan } from "../../core/plan/plan.js";
import { inputsOf } from "../../core/plan/walk-plan.js";
import type { Settings } from "../../core/settings.js";
import { intTerm, nameTerm } from "../../core/syntax/build.js";
import type { Relation } from "../../core/syntax/relation.js";
import { IntegerType, StructField, StructType } from "../../core/types/data-type.js";
import type { Cluster } from "./cluster.js";

/** The rows of a relation that runs on the cluster, as an input of the part that runs here. */
export class RemoteSource implements StandIn {
  readonly description: string;
  readonly schema: StructType;

  constructor(
    private readonly cluster: Cluster,
    private relation: Relation,
    readonly plan?: Plan,
  ) {
    this.description = `Spark at ${cluster.client.address}`;
    this.schema = cluster.schemaOf(relation);
  }

  /** The relation cut down to these columns. With none, a constant still tells how many rows there are. */
  pruned(columns: readonly number[]): { relation: Relation; schema: StructType } {
    const names = this.schema.fields.map((_, i) => `c${i}`);
    const items = columns.length > 0 ? columns.map((i) => nameTerm(names[i])) : [intTerm(1)];
    const fields = columns.length > 0 ? columns.map((i) => this.schema.fields[i]) : [new StructField("1", IntegerType)];
    return {
      relation: { kind: "select", child: { kind: "toDF", child: this.relation, names }, items },
      schema: new StructType(fields),
    };
  }

  *read(columns: readonly number[]): Iterable<Batch> {
    const { relation, schema } = this.pruned(columns);
    for (const batch of this.cluster.execute(relation, schema))
      yield columns.length > 0 ? batch : { ...batch, columns: [] };
  }

  fetch(columns: readonly number[]): Promise<Batch[]> {
    const { relation, schema } = this.pruned(columns);
    return this.cluster.executeAsync(relation, schema);
  }

  /** Fixes what the relation's names mean now, in a view of its own. */
  pin(): void {
    const name = [`sparklet_input_${nextId()}`];
    this.cluster.createView(name, this.pruned(this.schema.fields.map((_, i) => i)).relation, false, true);
    this.relation = { kind: "table", name };
  }
}

export function scansOf(plan: Plan): Scan[] {
  return plan.kind === "scan" ? [plan] : inputsOf(plan).flatMap(scansOf);
}

/** The places where an optimized plan reads from the cluster. */
export function remoteScans(plan: Plan): { scan: Scan; source: RemoteSource }[] {
  return scansOf(plan).flatMap((scan) => (scan.source instanceof RemoteSource ? [{ scan, source: scan.source }] : []));
}

/** All that a plan can read from the cluster, beneath its caches too. */
export function remoteSources(plan: Plan, settings: Settings): RemoteSource[] {
  return scansOf(optimize(plan, settings)).flatMap(({ source }) => {
    if (source instanceof CachedSource) return remoteSources(source.plan, settings);
    return source instanceof RemoteSource ? [source] : [];
  });
}
