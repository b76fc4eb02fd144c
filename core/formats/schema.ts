import { AnalysisException } from "../errors.js";
import { quoteIdentifier } from "../identifiers.js";
import type { Settings } from "../settings.js";
import type { DataType, StructField } from "../types/data-type.js";
import { childTypes } from "../types/families.js";

/** Spark refuses a file schema in which any struct has two fields of one name. */
export function checkDistinctNames(type: DataType, settings: Settings): void {
  const seen = new Set<string>();
  for (const name of type.kind === "struct" ? type.names : []) {
    const key = settings.caseSensitive ? name : name.toLowerCase();
    if (seen.has(key)) throw duplicateColumn(name);
    seen.add(key);
  }
  for (const child of childTypes(type)) checkDistinctNames(child, settings);
}

export function duplicateColumn(name: string): AnalysisException {
  const advice =
    "Rename one, give a schema that names it once, or set spark.sql.caseSensitive=true if the two differ in case.";
  return new AnalysisException("COLUMN_ALREADY_EXISTS", `The column ${quoteIdentifier(name)} occurs twice. ${advice}`);
}

export function unsupportedColumn(format: string, { name, dataType }: StructField): AnalysisException {
  const message = `${format} files cannot hold the column ${quoteIdentifier(name)} of type ${dataType.sql()}.`;
  return new AnalysisException("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", message);
}

/** The position of the one stored field that a schema's name stands for, or -1. */
export function storedFieldIndex(
  stored: readonly { readonly name: string }[],
  name: string,
  settings: Settings,
): number {
  const matches = (field: { readonly name: string }) => settings.sameName(field.name, name);
  const index = stored.findIndex(matches);
  if (index !== stored.findLastIndex(matches)) throw duplicateColumn(name);
  return index;
}
