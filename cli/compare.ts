// What it means for two backends to agree, for `sparklet sql --compare` and for the tests that compare backends.
import { rowsOf } from "../core/columnar/vector.js";
import { childTypes } from "../core/types/families.js";
import type { DataFrame } from "../index.js";
import { jsonOf } from "./output/lines.js";

export interface Result {
  /** Each is a name and a type. */
  readonly columns: readonly string[];
  /** Each is a JSON array that keeps every digit. */
  readonly rows: readonly string[];
}

export type Answer = Result | { readonly errorClass: string; readonly message: string };

export interface Strictness {
  /** Whether the order of the rows counts. */
  readonly ordered?: boolean;
  /** Whether it counts where a null can be. */
  readonly nullability?: boolean;
}

/** These say nothing about the query, so two backends that share one do not agree. */
const NO_ANSWER = /^(CONNECT\.|INVALID_HANDLE\.|INVALID_CONF_VALUE\.BACKEND)/;
const MAX_SHOWN = 10;

/** Makes a query and runs it. */
export function answerOf(query: () => DataFrame, { ordered, nullability }: Strictness = {}): Answer {
  try {
    const { schema, relation, engine } = query();
    const types = childTypes(schema);
    const cells = types.map((type) => jsonOf(type, engine.settings));
    const rows = Array.from(
      rowsOf(engine.execute(relation), types),
      (row) => `[${row.map((value, i) => cells[i](value)).join(", ")}]`,
    );
    const columns = nullability
      ? schema.treeString().trimEnd().split("\n").slice(1)
      : schema.fields.map(({ name, dataType }) => `${name}: ${dataType.simpleString()}`);
    return { columns, rows: ordered ? rows : rows.sort() };
  } catch (error) {
    // Tests load this file beside the built package, whose SparkError is another class.
    const { errorClass, message } = Object(error);
    if (typeof errorClass !== "string" || NO_ANSWER.test(errorClass)) throw error;
    return { errorClass, message };
  }
}

export function summaryOf(answer: Answer): string {
  if ("errorClass" in answer) return answer.message.split("\n")[0];
  return `${counted(answer.rows.length, "row")} of ${counted(answer.columns.length, "column")}`;
}

/** No lines when the answers agree. Otherwise `-` marks what only the first has, and `+` what only the second has. */
export function differences(first: Answer, second: Answer): string[] {
  if ("errorClass" in first || "errorClass" in second) {
    if ("errorClass" in first && "errorClass" in second && first.errorClass === second.errorClass) return [];
    return ["The outcomes differ:", `- ${summaryOf(first)}`, `+ ${summaryOf(second)}`];
  }
  return [
    ...listDifferences("column", first.columns, second.columns),
    ...listDifferences("row", first.rows, second.rows),
  ];
}

function listDifferences(noun: string, first: readonly string[], second: readonly string[]): string[] {
  const marked = [...shown("-", without(first, second)), ...shown("+", without(second, first))];
  if (marked.length > 0) return [`The ${noun}s differ:`, ...marked];
  const at = first.findIndex((line, i) => line !== second[i]);
  if (at < 0) return [];
  return [
    `The ${noun}s are the same, but their order differs from ${noun} ${at + 1}:`,
    `- ${first[at]}`,
    `+ ${second[at]}`,
  ];
}

/** As EXCEPT ALL. */
function without(lines: readonly string[], others: readonly string[]): string[] {
  const left = new Map<string, number>();
  for (const line of others) left.set(line, (left.get(line) ?? 0) + 1);
  return lines.filter((line) => {
    const count = left.get(line) ?? 0;
    left.set(line, count - 1);
    return count <= 0;
  });
}

function shown(mark: string, lines: readonly string[]): string[] {
  const rest = lines.length > MAX_SHOWN ? [`... and ${lines.length - MAX_SHOWN} more`] : [];
  return [...lines.slice(0, MAX_SHOWN), ...rest].map((line) => `${mark} ${line}`);
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
