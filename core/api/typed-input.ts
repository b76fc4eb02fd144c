import { AnalysisException, invalidArgument } from "../errors.js";
import { quoteName, suggestions } from "../identifiers.js";
import { Encoder, Encoders } from "../interop/encoder.js";
import type { Untyped } from "../interop/row.js";
import { userFunctionDefinition } from "../interop/user-function.js";
import type { Settings } from "../settings.js";
import { aliasTerm, callTerm, nameTerm, stringTerm } from "../syntax/build.js";
import type { Relation } from "../syntax/relation.js";
import type { Term } from "../syntax/term.js";
import { ArrayType, type DataType, StructField, StructType } from "../types/data-type.js";
import { decimalTypeFor } from "../types/decimal-types.js";
import {
  childTypes,
  isAtomic,
  isDatetime,
  isFloating,
  isNested,
  isNumeric,
  isWiderNumeric,
  sameType,
} from "../types/families.js";

/** A Dataset's whole value as one expression, and how to present it to JavaScript. */
export interface TypedInput {
  readonly term: Term;
  readonly encoder: Encoder<unknown>;
}

/** Objects take their fields by name, and single values and tuples by position, as in Spark. */
export function typedInputOf(encoder: Encoder<unknown>, schema: StructType, settings: Settings): TypedInput {
  const whole = callTerm("struct", { kind: "star" });
  if (!encoder.type) return { term: encoder.shape === "value" ? nameTerm(schema.names[0]) : whole, encoder };
  const wanted = encoder.schema;
  if (encoder.shape === "value" || encoder.shape === "tuple") {
    if (wanted.length !== schema.length) {
      const message = `The encoder has ${wanted.length} fields, but the Dataset has ${schema.length} columns.`;
      throw new AnalysisException("UNSUPPORTED_DESERIALIZER.FIELD_NUMBER_MISMATCH", message);
    }
    const fields = schema.fields.map((field, i) =>
      bound(columnAt(schema, i), field, wanted.fields[i].dataType, settings),
    );
    return { term: encoder.shape === "value" ? fields[0] : callTerm("struct", ...fields), encoder };
  }
  return { term: byName(nameTerm, schema, wanted, settings), encoder };
}

/** A column by its position, which works even when its name is not the only one of its kind. */
export function columnAt(schema: StructType, position: number): Term {
  const { name } = schema.fields[position];
  if (schema.names.filter((other) => other.toLowerCase() === name.toLowerCase()).length === 1) return nameTerm(name);
  const type = new StructType(schema.fields.map((field, i) => new StructField(`_${i}`, field.dataType)));
  const row: Term = { kind: "cast", child: callTerm("struct", { kind: "star" }), type };
  return { kind: "extract", child: row, key: stringTerm(`_${position}`) };
}

function byName(termOf: (name: string) => Term, actual: StructType, wanted: StructType, settings: Settings): Term {
  const fields = wanted.fields.map(({ name, dataType }) => {
    const field = actual.fields.find((candidate) => settings.sameName(candidate.name, name));
    if (field) return aliasTerm(bound(termOf(name), field, dataType, settings), name);
    const hint = suggestions(
      name,
      actual.names.map((other) => [other]),
    );
    throw new AnalysisException(
      "UNRESOLVED_COLUMN.WITH_SUGGESTION",
      `The encoder needs a column ${quoteName([name])}.${hint}`,
    );
  });
  return callTerm("struct", ...fields);
}

function bound(term: Term, { name, dataType: from }: StructField, to: DataType, settings: Settings): Term {
  if (sameType(from, to)) return term;
  if (from.kind === "struct" && to.kind === "struct" && !to.names.every((field, i) => field === `_${i + 1}`)) {
    const value = byName((field) => ({ kind: "extract", child: term, key: stringTerm(field) }), from, to, settings);
    return { kind: "case", branches: [{ when: callTerm("isnotnull", term), value }] };
  }
  if (from.kind === "array" && to.kind === "array") {
    const body = bound(nameTerm("element"), new StructField(name, from.elementType), to.elementType, settings);
    return callTerm("transform", term, { kind: "lambda", parameters: ["element"], body });
  }
  if (widens(from, to)) return { kind: "cast", child: term, type: to };
  const message = `The column ${name} is ${from.sql()}, which may not fit the encoder's ${to.sql()}. Cast it first.`;
  throw new AnalysisException("CANNOT_UP_CAST_DATATYPE", message);
}

function widens(from: DataType, to: DataType): boolean {
  if (from.kind === "null" || sameType(from, to)) return true;
  if (isNested(from)) {
    const [a, b] = [childTypes(from), childTypes(to)];
    return from.kind === to.kind && a.length === b.length && a.every((child, i) => widens(child, b[i]));
  }
  if (to.kind === "string") return isAtomic(from);
  if (isDatetime(from) && isDatetime(to)) return to.kind !== "date";
  if (!isNumeric(from) || !isNumeric(to)) return from.kind === to.kind;
  if (from.kind !== "decimal" && to.kind !== "decimal") return isWiderNumeric(to, from);
  if (isFloating(from) || isFloating(to)) return false;
  const [a, b] = [decimalTypeFor(from), decimalTypeFor(to)];
  return a.scale <= b.scale && a.precision - a.scale <= b.precision - b.scale - Number(to.kind !== "decimal");
}

/** A call of a JavaScript function on typed values, which returns a value of `output` or, with `many`, an iterable of them. */
export function typedCall(
  name: string,
  fn: (...args: Untyped[]) => unknown,
  inputs: readonly TypedInput[],
  output: Encoder<unknown>,
  many = false,
): Term {
  if (!(output instanceof Encoder))
    throw invalidArgument(`${name}() needs an encoder for its result, such as Encoders.STRING().`);
  const type = output.requireType(`the result of ${name}()`);
  const definition = userFunctionDefinition({
    name,
    fn: many ? (...args) => [...(fn(...args) as Iterable<unknown>)] : fn,
    returnType: many ? new ArrayType(type) : type,
    inputs: inputs.map((input) => input.encoder),
  });
  const call: Term = { kind: "call", name, args: inputs.map((input) => input.term), definition };
  return many ? callTerm("explode", call) : call;
}

/** Gives a relation of one column the columns of a Dataset of that column's values. */
export function spread(child: Relation, encoder: Encoder<unknown>): Relation {
  const named: Relation = { kind: "toDF", child, names: ["value"] };
  return encoder.shape === "value"
    ? named
    : { kind: "select", child: named, items: [{ kind: "star", qualifier: ["value"] }] };
}

/** Collects a group's values into a column. Each goes in a struct, because collect_list drops nulls. */
export function valueList({ term, encoder }: TypedInput, name: string): { collected: Term; list: TypedInput } {
  const boxes = new Encoder("value", undefined, { element: Encoders.tuple(encoder) });
  const collected = aliasTerm(callTerm("collect_list", callTerm("struct", term)), name);
  return { collected, list: { term: nameTerm(name), encoder: boxes } };
}

/** The values in a `valueList`, which is null for a group that one side of a cogroup lacks. */
export function unboxed<V>(boxes: readonly [V][] | null): IterableIterator<V> {
  return (boxes ?? []).map(([value]) => value).values();
}
