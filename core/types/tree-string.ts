import type { DataType, StructType } from "./data-type.js";

export function treeString(schema: StructType, maxDepth: number): string {
  const lines = ["root"];
  const visit = (type: DataType, prefix: string, depth: number): void => {
    if (depth <= 0) return;
    const entry = (name: string, child: DataType, note: string): void => {
      lines.push(`${prefix}-- ${name}: ${child.typeName()}${note}`);
      visit(child, `${prefix}    |`, depth - 1);
    };
    if (type.kind === "struct") {
      for (const field of type.fields) entry(field.name, field.dataType, ` (nullable = ${field.nullable})`);
    } else if (type.kind === "array") {
      entry("element", type.elementType, ` (containsNull = ${type.containsNull})`);
    } else if (type.kind === "map") {
      entry("key", type.keyType, "");
      entry("value", type.valueType, ` (valueContainsNull = ${type.valueContainsNull})`);
    }
  };
  visit(schema, " |", maxDepth > 0 ? maxDepth : Number.POSITIVE_INFINITY);
  return `${lines.join("\n")}\n`;
}
