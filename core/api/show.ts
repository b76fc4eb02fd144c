import { formatterOf } from "../casts/to-string.js";
import type { Settings } from "../settings.js";
import type { StructType } from "../types/data-type.js";
import type { Value } from "../values/value.js";

export interface ShowOptions {
  readonly limit: number;
  /** The longest cell; 0 for no limit, which also aligns cells to the left. */
  readonly truncate: number;
  readonly vertical: boolean;
}

const MIN_WIDTH = 3;
const FULL_WIDTH =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6]/g;
const ESCAPES = new Map(
  Object.entries({ "\n": "n", "\r": "r", "\t": "t", "\f": "f", "\b": "b", "\v": "v", "\x07": "a" }),
);

/** The table that `show()` prints. `rows` holds one more than the limit when there are more. */
export function showTable(
  schema: StructType,
  rows: readonly Value[][],
  options: ShowOptions,
  settings: Settings,
): string {
  const { limit, truncate, vertical } = options;
  const escaped = (text: string) =>
    settings.compat24
      ? text
      : text.replace(/\p{Cc}/gu, (char) => (ESCAPES.has(char) ? `\\${ESCAPES.get(char)}` : char));
  const shortened = (text: string) => {
    if (truncate <= 0 || text.length <= truncate) return text;
    return truncate < 4 ? text.slice(0, truncate) : `${text.slice(0, truncate - 3)}...`;
  };
  const formatters = schema.fields.map((field) => formatterOf(field.dataType, "show", settings));
  const header = schema.names.map(escaped);
  const cells = rows.slice(0, limit).map((row) => formatters.map((format, i) => shortened(escaped(format(row[i])))));
  const table = vertical ? verticalTable(header, cells) : gridTable(header, cells, truncate > 0);
  const end = settings.compat24 ? "\n" : "";
  if (vertical && cells.length === 0) return `(0 rows)${end}`;
  return rows.length > limit ? `${table}only showing top ${limit} ${limit === 1 ? "row" : "rows"}${end}` : table;
}

function widthOf(text: string): number {
  return text.length + (text.match(FULL_WIDTH)?.length ?? 0);
}

function widest(texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, widthOf(text)), MIN_WIDTH);
}

function padding(text: string, width: number): string {
  return " ".repeat(width - widthOf(text));
}

function gridTable(header: readonly string[], cells: readonly string[][], alignRight: boolean): string {
  const widths = header.map((name, i) => widest([name, ...cells.map((row) => row[i])]));
  const pad = (text: string, i: number) =>
    alignRight ? padding(text, widths[i]) + text : text + padding(text, widths[i]);
  const line = (row: readonly string[]) => `|${row.map(pad).join("|")}|\n`;
  const border = `+${widths.map((width) => "-".repeat(width)).join("+")}+\n`;
  return border + line(header) + border + cells.map(line).join("") + border;
}

function verticalTable(header: readonly string[], cells: readonly string[][]): string {
  const [nameWidth, cellWidth] = [widest(header), widest(cells.flat())];
  const record = (row: readonly string[], index: number) => {
    const lines = row.map(
      (text, i) => ` ${header[i]}${padding(header[i], nameWidth)} | ${text}${padding(text, cellWidth)} `,
    );
    return `${`-RECORD ${index}`.padEnd(nameWidth + cellWidth + 5, "-")}\n${lines.join("\n")}\n`;
  };
  return cells.map(record).join("");
}
