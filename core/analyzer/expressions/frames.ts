import { explicitCast, implicitCast } from "../../casts/cast.js";
import { AnalysisException } from "../../errors.js";
import { callBuiltin } from "../../functions/bind.js";
import { literal } from "../../plan/build-expr.js";
import { evaluateConstant, isConstant } from "../../plan/evaluate.js";
import type { Expr, Frame, FrameBound, SortKey } from "../../plan/expr.js";
import { textOf } from "../../plan/text.js";
import type { Settings } from "../../settings.js";
import type { BoundTerm, WindowSpecTerm } from "../../syntax/term.js";
import { type DataType, IntegerType } from "../../types/data-type.js";
import { boundedDecimal } from "../../types/decimal-types.js";
import { isAnsiInterval, isDatetime, isNumeric, isTimestamp, sameType } from "../../types/families.js";
import { comparatorOf } from "../../values/compare.js";
import type { Clause } from "../context.js";
import { resolve } from "./resolve.js";

export const WHOLE_PARTITION = "ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING";

interface ResolvedFrame {
  readonly frame: Frame;
  readonly orderBy: readonly SortKey[];
  readonly text: string;
}

/** A bound as written, with its distance from the current row: negative before it. */
interface Edge {
  readonly kind: BoundTerm["kind"];
  readonly offset?: Expr;
  readonly text: string;
}

export function resolveFrame(
  written: WindowSpecTerm["frame"],
  order: readonly SortKey[],
  clause: Clause,
): ResolvedFrame {
  const { settings } = clause.context;
  const { unit, start, end } = written ?? {
    unit: order.length > 0 ? "range" : "rows",
    start: { kind: "unboundedPreceding" },
    end: { kind: order.length > 0 ? "currentRow" : "unboundedFollowing" },
  };
  const keyType = unit === "range" && order.length === 1 ? order[0].expr.type : undefined;
  const [first, last] = [start, end].map((bound) => edgeOf(bound, unit, keyType, clause));
  const text = `${unit.toUpperCase()} BETWEEN ${first.text} AND ${last.text}`;
  checkEdges(first, last, text);
  if (unit === "range") checkRange(first, last, order, text);
  const byValue = unit === "range" && (first.offset ?? last.offset) !== undefined;
  const orderBy = byValue ? [{ ...order[0], expr: roomyKey(order[0].expr, settings) }] : order;
  const boundOf = ({ kind, offset }: Edge): FrameBound => {
    if (!offset) return { kind: kind === "currentRow" ? "current" : "unbounded" };
    if (unit === "rows") return { kind: "rows", offset: evaluateConstant(offset) as number };
    return valueBound(orderBy[0], offset, settings);
  };
  return { frame: { unit, start: boundOf(first), end: boundOf(last) }, orderBy, text };
}

function edgeOf(bound: BoundTerm, unit: Frame["unit"], keyType: DataType | undefined, clause: Clause): Edge {
  const { kind } = bound;
  if (!("offset" in bound)) return { kind, text: kind.replace(/[A-Z]/, " $&").toUpperCase() };
  const { settings } = clause.context;
  const distance = resolve(bound.offset, clause);
  if (!isConstant(distance) || evaluateConstant(distance) === null) {
    throw frameError(
      "SPECIFIED_WINDOW_FRAME_WITHOUT_FOLDABLE",
      `A frame's bound must be a constant, unlike ${textOf(distance)}.`,
    );
  }
  if (unit === "rows" && distance.type !== IntegerType) {
    throw frameError(
      "SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE",
      `A ROWS bound must be an INT, unlike ${textOf(distance)}.`,
    );
  }
  const signed = kind === "preceding" ? callBuiltin("unary -", [distance], settings) : distance;
  const castable = keyType && !isDatetime(keyType) && !sameType(keyType, signed.type);
  const offset = castable ? explicitCast(signed, keyType, settings, false) : signed;
  if (castable && keyType.kind === "string") {
    throw frameError("SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE", "A RANGE frame cannot measure distances in strings.");
  }
  // Spark prints a negated bound as PRECEDING only while no cast hides the minus sign.
  const text = kind === "preceding" && !castable ? `${textOf(distance)} PRECEDING` : `${textOf(signed)} FOLLOWING`;
  return { kind, offset, text };
}

function checkEdges(first: Edge, last: Edge, text: string): void {
  if (first.kind === "unboundedFollowing" || last.kind === "unboundedPreceding") {
    throw frameError("SPECIFIED_WINDOW_FRAME_INVALID_BOUND", `The frame ${text} starts after it ends.`);
  }
  if (!first.offset || !last.offset) return;
  if (!sameType(first.offset.type, last.offset.type)) {
    throw frameError("SPECIFIED_WINDOW_FRAME_DIFF_TYPES", `The bounds of ${text} have different types.`);
  }
  const compare = comparatorOf(first.offset.type);
  if (
    first.offset.type.kind !== "calendarInterval" &&
    compare(evaluateConstant(first.offset), evaluateConstant(last.offset)) > 0
  ) {
    throw frameError("SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON", `The frame ${text} starts after it ends.`);
  }
}

function checkRange(first: Edge, last: Edge, order: readonly SortKey[], text: string): void {
  const isWhole = first.kind === "unboundedPreceding" && last.kind === "unboundedFollowing";
  if (order.length === 0 && !isWhole) throw frameError("RANGE_FRAME_WITHOUT_ORDER", `${text} needs an ordered window.`);
  const offset = first.offset ?? last.offset;
  if (!offset) return;
  if (order.length > 1) throw frameError("RANGE_FRAME_MULTI_ORDER", `${text} needs exactly one sort key.`);
  const [key, step] = [order[0].expr.type, offset.type];
  const months = step.kind === "yearMonthInterval";
  const fits = isTimestamp(key)
    ? isAnsiInterval(step) || step.kind === "calendarInterval"
    : key.kind === "date"
      ? step === IntegerType || months || (step.kind === "dayTimeInterval" && step.endField === 0)
      : isNumeric(key) || isAnsiInterval(key);
  if (!fits)
    throw frameError("RANGE_FRAME_INVALID_TYPE", `${text} cannot measure distances in a key of type ${key.sql()}.`);
}

/** A decimal key gets one more digit, so that moving it by an offset of its own type cannot overflow. */
function roomyKey(key: Expr, settings: Settings): Expr {
  const { type } = key;
  return type.kind === "decimal" ? implicitCast(key, boundedDecimal(type.precision + 1, type.scale), settings) : key;
}

function valueBound({ expr: key, ascending }: SortKey, distance: Expr, settings: Settings): FrameBound {
  const constant = literal(evaluateConstant(distance), distance.type);
  const limit = implicitCast(callBuiltin(ascending ? "+" : "-", [key, constant], settings), key.type, settings);
  return { kind: "value", limit, offset: isNumeric(key.type) && key.type.kind !== "decimal" ? constant : undefined };
}

function frameError(subclass: string, message: string): AnalysisException {
  return new AnalysisException(`DATATYPE_MISMATCH.${subclass}`, message);
}
