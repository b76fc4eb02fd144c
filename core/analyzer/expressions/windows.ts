import { AnalysisException } from "../../errors.js";
import type { Expr, SortKey, WindowCall, WindowFunction } from "../../plan/expr.js";
import { textOf } from "../../plan/text.js";
import type { WindowSpecTerm, WindowTerm } from "../../syntax/term.js";
import { isOrderable } from "../../types/families.js";
import type { Clause } from "../context.js";
import { bindTerm, definitionOf } from "./calls.js";
import { resolveFrame, WHOLE_PARTITION } from "./frames.js";
import { resolve, resolveSortKey, unwrap } from "./resolve.js";

export function resolveWindow(term: WindowTerm, clause: Clause): WindowCall {
  const spec = typeof term.spec === "string" ? namedWindow(term.spec, clause) : term.spec;
  const { bound, needsOrder, distinct, wholePartition } = bindFunction(term, clause);
  const partitionBy = spec.partitionBy.map((key) => requireGroupable(resolve(key, clause)));
  const written = spec.orderBy.map((key) => resolveSortKey(key, clause));
  const { frame, orderBy, text: frameText } = resolveFrame(spec.frame, written, clause);
  const fn: WindowFunction = bound.kind === "window" ? bound.fn : { kind: "framed", call: bound, frame };
  const fixed = fixedFrameOf(fn);
  if (fixed && spec.frame && (fn.kind === "offset" || fixed !== frameText)) {
    const message = `${textOf(bound)} has its own frame, and cannot take ${frameText}.`;
    throw new AnalysisException("_LEGACY_ERROR_TEMP_1036", message);
  }
  if (needsOrder && orderBy.length === 0) {
    const message = `${textOf(bound)} needs an ordered window. Add ORDER BY, or orderBy(...), to it.`;
    throw new AnalysisException("_LEGACY_ERROR_TEMP_1037", message);
  }
  const parts = [
    partitionBy.length > 0 && `PARTITION BY ${partitionBy.map(textOf).join(", ")}`,
    written.length > 0 && `ORDER BY ${written.map(spellSortKey).join(", ")}`,
    fixed ?? frameText,
  ].filter(Boolean);
  const text = `${textOf(bound)} OVER (${parts.join(" ")})`;
  if (distinct) {
    throw new AnalysisException(
      "DISTINCT_WINDOW_FUNCTION_UNSUPPORTED",
      `Spark has no DISTINCT over a window: ${text}.`,
    );
  }
  if (wholePartition && (orderBy.length > 0 || frameText !== WHOLE_PARTITION)) {
    const message = `${textOf(bound)} takes a window with neither ORDER BY nor a frame.`;
    throw new AnalysisException("INVALID_WINDOW_SPEC_FOR_AGGREGATION_FUNC", message);
  }
  return { kind: "window", fn, partitionBy, orderBy, type: bound.type, nullable: bound.nullable, text };
}

function bindFunction(term: WindowTerm, clause: Clause) {
  const call = unwrap(term.call, clause.context);
  const definition = call.kind === "call" ? definitionOf(call, clause.context) : undefined;
  const fits = call.kind === "call" && (definition?.category === "aggregate" || definition?.category === "window");
  const bound = fits ? bindTerm(call, definition, clause, true) : resolve(call, clause);
  if (fits && (bound.kind === "aggregate" || bound.kind === "window")) {
    const wholePartition = definition.wholePartition === "withinGroup" ? !!call.withinGroup : definition.wholePartition;
    return { bound, needsOrder: definition.category === "window", distinct: call.distinct, wholePartition };
  }
  const message = `OVER follows an aggregate or a window function, and ${textOf(bound)} is neither.`;
  throw new AnalysisException("UNSUPPORTED_EXPR_FOR_WINDOW", message);
}

function namedWindow(name: string, { windows, context }: Clause): WindowSpecTerm {
  const found = windows?.find((window) => context.settings.sameName(window.name, name));
  if (found) return found.spec;
  throw new AnalysisException("MISSING_WINDOW_SPECIFICATION", `No WINDOW clause defines the window ${name}.`);
}

/** The frame that Spark prints for a function that takes none. */
function fixedFrameOf(fn: WindowFunction): string | undefined {
  if (fn.kind === "offset") return `ROWS BETWEEN ${fn.offset} FOLLOWING AND ${fn.offset} FOLLOWING`;
  if (fn.kind === "framed") return undefined;
  return `${fn.fn.name === "cume_dist" ? "RANGE" : "ROWS"} BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW`;
}

function spellSortKey({ expr, ascending, nullsFirst }: SortKey): string {
  return `${textOf(expr)} ${ascending ? "ASC" : "DESC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
}

function requireGroupable(expr: Expr): Expr {
  if (isOrderable(expr.type)) return expr;
  const message = `Cannot partition by ${textOf(expr)}: the type ${expr.type.sql()} has no order.`;
  throw new AnalysisException("EXPRESSION_TYPE_IS_NOT_ORDERABLE", message);
}
