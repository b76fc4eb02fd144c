import { notImplemented } from "../errors.js";

const NO_RDDS = "Use map, flatMap and filter on the Dataset, or collect().";

/** What Spark's Dataset has and ours does not. Each member throws NOT_IMPLEMENTED, where a script would get a TypeError. */
export abstract class AbsentMembers {
  /** Always false: there is no streaming. */
  get isStreaming(): boolean {
    return false;
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  get rdd(): never {
    throw notImplemented("RDDs", NO_RDDS);
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  get javaRDD(): never {
    throw notImplemented("RDDs", NO_RDDS);
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  toJavaRDD(..._args: unknown[]): never {
    throw notImplemented("RDDs", NO_RDDS);
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  get writeStream(): never {
    throw notImplemented("streaming");
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  withWatermark(..._args: unknown[]): never {
    throw notImplemented("streaming");
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  dropDuplicatesWithinWatermark(..._args: unknown[]): never {
    throw notImplemented("streaming");
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  writeTo(..._args: unknown[]): never {
    throw notImplemented("writeTo", "Use df.write.");
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  mergeInto(..._args: unknown[]): never {
    throw notImplemented("mergeInto");
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  observe(..._args: unknown[]): never {
    throw notImplemented("observed metrics", "Compute them with agg().");
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  withMetadata(..._args: unknown[]): never {
    throw notImplemented("column metadata");
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  metadataColumn(..._args: unknown[]): never {
    throw notImplemented("metadata columns");
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  sameSemantics(..._args: unknown[]): never {
    throw notImplemented("comparing plans");
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  semanticHash(..._args: unknown[]): never {
    throw notImplemented("comparing plans");
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  repartitionById(..._args: unknown[]): never {
    throw notImplemented("repartitionById", "Use repartition().");
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  asTable(..._args: unknown[]): never {
    throw notImplemented("table arguments");
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  toPandas(..._args: unknown[]): never {
    throw notImplemented("pandas", "Use toArrow() or collect().");
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  mapInPandas(..._args: unknown[]): never {
    throw notImplemented("pandas", "Use mapPartitions().");
  }

  /** Not supported: it throws `NOT_IMPLEMENTED`. */
  mapInArrow(..._args: unknown[]): never {
    throw notImplemented("mapInArrow", "Use mapPartitions() or toArrow().");
  }
}
