import { AnalysisException } from "../../errors.js";
import { splitName } from "../../identifiers.js";
import type { Expr } from "../../plan/expr.js";
import { textOf } from "../../plan/text.js";
import type { Settings } from "../../settings.js";
import { StructField, StructType } from "../../types/data-type.js";
import type { Value } from "../../values/value.js";
import { fieldPosition, structField } from "./extract.js";

/** `withField`, or `dropFields` when there is no value. */
export function updateField(struct: Expr, path: string, value: Expr | undefined, settings: Settings): Expr {
  return update(struct, path === "" ? [path] : splitName(path), value, settings);
}

/** Stands in a list of field positions for the new value. */
const NEW = -1;

function update(struct: Expr, [name, ...inner]: readonly string[], value: Expr | undefined, settings: Settings): Expr {
  const { type } = struct;
  if (type.kind !== "struct") {
    const message = `Cannot change a field of ${textOf(struct)}, which is ${type.sql()} and no struct.`;
    throw new AnalysisException("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", message);
  }
  const nested = () => update(structField(struct, fieldPosition(type, name, settings)), inner, value, settings);
  const replacement = inner.length > 0 ? nested() : value;
  const sources = type.names.flatMap((field, i) => (!settings.sameName(field, name) ? [i] : replacement ? [NEW] : []));
  if (replacement && !sources.includes(NEW)) sources.push(NEW);
  if (sources.length === 0) {
    throw new AnalysisException("DATATYPE_MISMATCH.CANNOT_DROP_ALL_FIELDS", "A struct must keep at least one field.");
  }
  const added = replacement && new StructField(name, replacement.type, replacement.nullable);
  const kernel = (fields: readonly Value[] | null, item: Value) =>
    fields && sources.map((i) => (i === NEW ? item : fields[i]));
  // Spark names a chain of changes as one call.
  const isChained = struct.kind === "call" && struct.fn.name === "updateFields";
  const opening = isChained ? textOf(struct).slice(0, -1) : `update_fields(${textOf(struct)}`;
  return {
    kind: "call",
    fn: { name: "updateFields", identity: sources, kernel, propagatesNull: false, deterministic: true },
    args: replacement ? [struct, replacement] : [struct],
    type: new StructType(sources.map((i) => (i === NEW && added ? added : type.fields[i]))),
    nullable: struct.nullable,
    text: `${opening}, ${replacement ? `WithField(${textOf(replacement)})` : "dropfield()"})`,
  };
}
