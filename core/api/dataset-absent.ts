import { notImplemented } from "../errors.js";

const NO_RDDS = "Use map, flatMap and filter on the Dataset, or collect().";

/** What Spark's Dataset has and ours does not. Each member throws NOT_IMPLEMENTED, where a script would get a TypeError. */
export abstract class AbsentMembers {
  /** Always false: there is no streaming. */
  get isStreaming(): boolean {
    return false;
  }

  get rdd(): never {
    throw notImplemented("RDDs", NO_RDDS);
  }

  get javaRDD(): never {
    throw notImplemented("RDDs", NO_RDDS);
  }

  toJavaRDD(..._args: unknown[]): never {
    throw notImplemented("RDDs", NO_RDDS);
  }

  get writeStream(): never {
    throw notImplemented("streaming");
  }

  withWatermark(..._args: unknown[]): never {
    throw notImplemented("streaming");
  }

  dropDuplicatesWithinWatermark(..._args: unknown[]): never {
    throw notImplemented("streaming");
  }

  writeTo(..._args: unknown[]): never {
    throw notImplemented("writeTo", "Use df.write.");
  }

  mergeInto(..._args: unknown[]): never {
    throw notImplemented("mergeInto");
  }

  observe(..._args: unknown[]): never {
    throw notImplemented("observed metrics", "Compute them with agg().");
  }

  withMetadata(..._args: unknown[]): never {
    throw notImplemented("column metadata");
  }

  metadataColumn(..._args: unknown[]): never {
    throw notImplemented("metadata columns");
  }

  sameSemantics(..._args: unknown[]): never {
    throw notImplemented("comparing plans");
  }

  semanticHash(..._args: unknown[]): never {
    throw notImplemented("comparing plans");
  }

  repartitionById(..._args: unknown[]): never {
    throw notImplemented("repartitionById", "Use repartition().");
  }

  asTable(..._args: unknown[]): never {
    throw notImplemented("table arguments");
  }

  toPandas(..._args: unknown[]): never {
    throw notImplemented("pandas", "Use toArrow() or collect().");
  }

  mapInPandas(..._args: unknown[]): never {
    throw notImplemented("pandas", "Use mapPartitions().");
  }

  mapInArrow(..._args: unknown[]): never {
    throw notImplemented("mapInArrow", "Use mapPartitions() or toArrow().");
  }
}
