import { parseExpression } from "../../core/parser/index.js";
import { nextId } from "../../core/plan/build-expr.js";
import type { Settings } from "../../core/settings.js";
import { callTerm } from "../../core/syntax/build.js";
import type { FilterRelation, Relation } from "../../core/syntax/relation.js";
import { conjunctTextOf, sourceTextOf, withSourceText } from "../../core/syntax/source-text.js";
import type { Term } from "../../core/syntax/term.js";
import type { JavaScriptUse } from "./javascript-use.js";

/**
 * Turns `WHERE a AND f(x) AND b`, where only `f` is JavaScript, into `WHERE f(x) AND b` above `WHERE a`, so that Spark
 * can run `a`. `b` stays, because `f(x)` may be what guards it.
 */
export function splitFilter(
  { child, condition }: FilterRelation,
  javascript: JavaScriptUse,
  settings: Settings,
): FilterRelation | undefined {
  if (javascript.in(child)) return undefined;
  const all = conjunctsOf(condition, javascript, settings);
  const count = all.findIndex((term) => javascript.in(term));
  const below = count > 0 && filtered(child, all.slice(0, count));
  return below ? { kind: "filter", child: below, condition: conjunction(all.slice(count)) } : undefined;
}

/** Only a term that calls JavaScript is taken apart. The others must reach Spark as they were written. */
function conjunctsOf(term: Term, javascript: JavaScriptUse, settings: Settings): readonly Term[] {
  if (!javascript.in(term)) return [term];
  const parsed = term.kind === "sql" ? parseExpression(term.text, settings) : term;
  if (parsed.kind !== "call" || parsed.name !== "and") return [term];
  return parsed.args.flatMap((arg) => conjunctsOf(arg, javascript, settings));
}

function filtered(child: Relation, conjuncts: readonly Term[]): Relation | undefined {
  const texts = conjuncts.map(conjunctTextOf);
  if (child.kind === "dataset") {
    const terms = texts.map((text, i): Term => (text === undefined ? conjuncts[i] : { kind: "sql", text }));
    return { kind: "dataset", id: nextId(), child: { kind: "filter", child, condition: conjunction(terms) } };
  }
  const from = sourceTextOf(child);
  if (from?.form !== "from" || texts.includes(undefined)) return undefined;
  const text = `${from.text}\nWHERE ${texts.join("\nAND ")}`;
  return withSourceText({ kind: "filter", child, condition: conjunction(conjuncts) }, "from", text);
}

function conjunction(terms: readonly Term[]): Term {
  return terms.reduce((left, right) => callTerm("and", left, right));
}
