import { formatterOf } from "../../casts/to-string.js";
import type { Settings } from "../../settings.js";
import type { DataType, StructType } from "../../types/data-type.js";
import type { MapValue, Value } from "../../values/value.js";
import type { Options } from "../options.js";
import { scalarWriter, type Writer } from "../write-values.js";
import { delimiterOf } from "./dialect.js";

const QUOTED_NOTHING = '""';

/** Writes a row as one CSV record, without a line end. */
export function csvWriter(schema: StructType, settings: Settings, options: Options): (row: readonly Value[]) => string {
  const delimiter = delimiterOf(options);
  const quote = options.character("quote", '"') || "\0";
  const escapeCharacter = options.character("escape", "\\") || "\0";
  const escapeOfEscape = options.character("charToEscapeQuoteEscaping", escapeCharacter);
  const comment = options.character("comment", "#");
  const quotesAll = options.flag("quoteAll", false);
  const quotesQuotes = options.flag("escapeQuotes", true);
  const trimsLeading = options.flag("ignoreLeadingWhiteSpace", true);
  const trimsTrailing = options.flag("ignoreTrailingWhiteSpace", true);
  const nullValue = options.text("nullValue") ?? "";
  const emptyValue = options.text("emptyValue") ?? QUOTED_NOTHING;
  const writers = schema.fields.map((field) => valueWriter(field.dataType, options, settings));

  const cell = (value: Value, column: number): string => {
    const written = value === null ? nullValue : trimmed(writers[column](value), trimsLeading, trimsTrailing);
    if (written === "" && value !== null && emptyValue === QUOTED_NOTHING) return emptyValue;
    const text = written === "" && value !== null ? emptyValue : written;
    const needsQuotes =
      quotesAll ||
      text.includes(delimiter) ||
      /[\r\n]/.test(text) ||
      (quotesQuotes ? text.includes(quote) : text.startsWith(quote)) ||
      (column === 0 && text[0] === comment);
    if (!needsQuotes) return text;
    const parts = text.split(quote).map((part) => part.split(escapeCharacter).join(escapeOfEscape + escapeCharacter));
    return quote + parts.join(escapeCharacter + quote) + quote;
  };
  return (row) => row.map(cell).join(delimiter);
}

function trimmed(text: string, leading: boolean, trailing: boolean): string {
  let [start, end] = [0, text.length];
  while (leading && start < end && text[start] <= " ") start++;
  while (trailing && end > start && text[end - 1] <= " ") end--;
  return text.slice(start, end);
}

/** Nested values are spelled much as a cast spells them. A null in one is left out, unless `nullValue` is set. */
function valueWriter(type: DataType, options: Options, settings: Settings): Writer {
  const nullValue = options.text("nullValue");
  const part = (inner: DataType) => {
    const write = valueWriter(inner, options, settings);
    return (value: Value, space: string) =>
      value !== null ? space + write(value) : nullValue === undefined ? "" : space + nullValue;
  };
  if (type.kind === "array") {
    const element = part(type.elementType);
    return (value) => `[${(value as Value[]).map((item, i) => element(item, i > 0 ? " " : ""))}]`;
  }
  if (type.kind === "map") {
    const [key, item] = [part(type.keyType), part(type.valueType)];
    return (value) => `{${(value as MapValue).map(([k, v], i) => `${key(k, i > 0 ? " " : "")} ->${item(v, " ")}`)}}`;
  }
  if (type.kind === "binary") return formatterOf(type, "show", settings);
  if (type.kind !== "struct") return scalarWriter(type, options, settings);
  const fields = type.fields.map((field) => part(field.dataType));
  return (value) => `{${(value as Value[]).map((item, i) => fields[i](item, i > 0 || item === null ? " " : ""))}}`;
}
