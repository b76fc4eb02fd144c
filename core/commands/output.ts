import { localSource } from "../columnar/source.js";
import type { Relation } from "../syntax/relation.js";
import { StructType } from "../types/data-type.js";
import { toSchema } from "../types/ddl.js";
import type { Value } from "../values/value.js";

export const NO_OUTPUT: Relation = { kind: "local", source: localSource(new StructType(), []) };

/** A command's result. */
export function output(schema: string, rows: readonly (readonly Value[])[]): Relation {
  return { kind: "local", source: localSource(toSchema(schema), rows) };
}
