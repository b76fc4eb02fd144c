import { explicitCast, implicitCast } from "../../casts/cast.js";
import { commonType, tightestType } from "../../coercion/common-type.js";
import { localSource } from "../../columnar/source.js";
import { AnalysisException } from "../../errors.js";
import { callBuiltin } from "../../functions/bind.js";
import { named } from "../../plan/build-expr.js";
import { filter, limit, project, sort } from "../../plan/build-plan.js";
import type { Transpose } from "../../syntax/operation.js";
import { StringType, StructField, StructType } from "../../types/data-type.js";
import { isAtomic } from "../../types/families.js";
import type { Context } from "../context.js";
import { clauseOver } from "../expressions/names.js";
import { resolve } from "../expressions/resolve.js";
import type { Analyzed } from "../scope.js";
import { scanned } from "./leaves.js";
import { rowsNow } from "./lowering.js";

export function analyzeTranspose({ index: term }: Transpose, { plan, scope }: Analyzed, context: Context): Analyzed {
  const { settings } = context;
  const index = term ? resolve(term, clauseOver(scope, context)) : scope.attributes.at(0);
  if (index?.kind !== "attribute" || !isAtomic(index.type)) {
    const message = "The index of transpose() must be a column of a type that is not nested.";
    throw new AnalysisException("TRANSPOSE_INVALID_INDEX_COLUMN", message);
  }
  const others = scope.attributes.filter(({ id }) => id !== index.id);
  const types = others.map((column) => column.type);
  const type = others.length === 0 ? StringType : commonType(types, settings, tightestType);
  if (!type) {
    const message = `The columns to transpose have no common type: ${[...new Set(types.map((t) => t.sql()))].join(", ")}.`;
    throw new AnalysisException("TRANSPOSE_NO_LEAST_COMMON_TYPE", message);
  }
  const most = settings.integer("spark.sql.transposeMaxValues", 500);
  const ordered = sort(filter(plan, callBuiltin("isnotnull", [index], settings)), [
    { expr: index, ascending: true, nullsFirst: true },
  ]);
  const cells = [
    explicitCast(index, StringType, settings),
    ...others.map((column) => implicitCast(column, type, settings)),
  ];
  const rows = rowsNow(
    project(
      limit(ordered, most + 1),
      cells.map((cell) => named("cell", cell)),
    ),
    context,
  );
  if (rows.length > most) {
    const message = `transpose() takes at most ${most} rows. Raise spark.sql.transposeMaxValues to allow more.`;
    throw new AnalysisException("TRANSPOSE_EXCEED_ROW_LIMIT", message);
  }
  const fields = [
    new StructField("key", StringType, false),
    ...rows.map(([name]) => new StructField(name as string, type)),
  ];
  const turned = others.map(({ name }, i) => [name, ...rows.map((row) => row[i + 1])]);
  return scanned(localSource(new StructType(fields), turned));
}
