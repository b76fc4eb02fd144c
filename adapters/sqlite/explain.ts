import { inspect } from "node:util";
import type { CompiledQuery } from "kysely";
import type { Program, SourceTable, Step } from "./program.js";
import { sourceColumnName } from "./sql/tables.js";

/** A program's SQL, after comments on the tables and callbacks that it names. */
export function explainProgram({ sources, callbacks, setup, steps, query }: Program): string {
  return [
    ...sources.map((table) => comment(describeSource(table))),
    ...callbacks.map((callback) => comment(`${callback.name}: ${callback.description()}`)),
    ...setup.flatMap(statementLines),
    ...steps.flatMap(stepLines),
    ...statementLines(query),
  ].join("\n");
}

function comment(text: string): string {
  return `-- ${text.replace(/\s+/g, " ")}`;
}

function describeSource({ name, source, columns }: SourceTable): string {
  const fields = [...columns].map((i) => `${sourceColumnName(i)} = ${source.schema.fields[i].name}`);
  return `${name}: ${source.description}${fields.length > 0 ? ` (${fields.join(", ")})` : ""}`;
}

function statementLines({ sql, parameters }: CompiledQuery): string[] {
  const values = parameters.map((value) => inspect(value)).join(", ");
  return parameters.length > 0 ? [`${sql};`, comment(`parameters: ${values}`)] : [`${sql};`];
}

function stepLines(step: Step): string[] {
  if (step.kind === "statement") return statementLines(step.statement);
  const lines = [...statementLines(step.append), ...step.body.flatMap(stepLines)];
  return [comment("repeated until the first statement inserts no row:"), ...lines.map((line) => `  ${line}`)];
}
