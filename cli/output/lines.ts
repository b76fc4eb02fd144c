import { type Formatter, formatterOf } from "../../core/casts/to-string.js";
import type { Settings } from "../../core/settings.js";
import type { DataType, StructType } from "../../core/types/data-type.js";
import { childTypes, isNested } from "../../core/types/families.js";
import type { MapValue, Value } from "../../core/values/value.js";

export type LineFormat = "csv" | "tsv" | "json";

/** A result as lines of text. It is made from the engine's own values, so that no digit is lost. */
export function* linesOf(
  rows: Iterable<readonly Value[]>,
  schema: StructType,
  format: LineFormat,
  settings: Settings,
): Generator<string> {
  if (format === "json") {
    const json = jsonOf(schema, settings);
    for (const row of rows) yield json(row);
    return;
  }
  const separator = format === "csv" ? "," : "\t";
  const special = new RegExp(`^$|["\r\n${separator}]`);
  const quote = (text: string) => (special.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
  const cells = childTypes(schema).map((type) => textOf(type, settings));
  yield schema.names.map(quote).join(separator);
  for (const row of rows) yield row.map((value, i) => (value === null ? "" : quote(cells[i](value)))).join(separator);
}

function textOf(type: DataType, settings: Settings): Formatter {
  if (isNested(type)) return jsonOf(type, settings);
  if (type.kind === "binary") return (value) => Buffer.from(value as Uint8Array).toString("base64");
  return formatterOf(type, "cast", settings, true);
}

export function jsonOf(type: DataType, settings: Settings): Formatter {
  const format = isNested(type) ? nestedJson(type, settings) : simpleJson(type, settings);
  return (value) => (value === null ? "null" : format(value));
}

const UNQUOTED = new Set<DataType["kind"]>(["boolean", "byte", "short", "integer", "long", "decimal"]);

function simpleJson(type: DataType, settings: Settings): Formatter {
  const text = textOf(type, settings);
  if (UNQUOTED.has(type.kind)) return text;
  const floating = type.kind === "float" || type.kind === "double";
  return (value) => (floating && Number.isFinite(value) ? text(value) : JSON.stringify(text(value)));
}

function nestedJson(type: DataType, settings: Settings): Formatter {
  const parts = childTypes(type).map((child) => jsonOf(child, settings));
  if (type.kind === "struct") {
    const keys = type.names.map((name) => JSON.stringify(name));
    return (value) => `{${(value as Value[]).map((item, i) => `${keys[i]}:${parts[i](item)}`)}}`;
  }
  if (type.kind === "map") {
    const keyText = textOf(type.keyType, settings);
    return (value) =>
      `{${(value as MapValue).map(([key, item]) => `${JSON.stringify(keyText(key))}:${parts[1](item)}`)}}`;
  }
  return (value) => `[${(value as Value[]).map(parts[0])}]`;
}
