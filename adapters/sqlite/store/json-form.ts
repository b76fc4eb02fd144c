import { type DataType, IntegerType, LongType } from "../../../core/types/data-type.js";
import { childTypes, isFloating } from "../../../core/types/families.js";
import { decimalToString } from "../../../core/values/decimal.js";
import { doubleToString } from "../../../core/values/double-text.js";
import type { Int } from "../../../core/values/int.js";
import type { Value } from "../../../core/values/value.js";
import type { Form } from "./forms.js";

/** Between a value and what JSON.parse gives. `read` gives undefined for what does not fit. */
interface Mapping {
  read(json: unknown): Value | undefined;
  write(value: Value): unknown;
}

type FormOf = (type: DataType) => Form;

/** A nested value as JSON text, in which arrays, structs, maps and their entries are all arrays. */
export function jsonForm(type: DataType, formOf: FormOf): Form {
  const { read, write } = mappingOf(type, formOf);
  return {
    declared: "TEXT",
    read(stored) {
      try {
        return typeof stored === "string" ? read(JSON.parse(stored)) : undefined;
      } catch {
        return undefined;
      }
    },
    write: (value) => JSON.stringify(write(value)),
  };
}

function mappingOf(type: DataType, formOf: FormOf): Mapping {
  const types = type.kind === "calendarInterval" ? [IntegerType, IntegerType, LongType] : childTypes(type);
  const parts = types.map((part) => orNull(mappingOf(part, formOf)));
  if (type.kind === "array") return listOf(() => parts[0]);
  if (type.kind !== "map" && type.kind !== "struct" && type.kind !== "calendarInterval")
    return leafOf(type, formOf(type));
  const tuple = listOf((i) => parts[i], parts.length);
  return type.kind === "map" ? listOf(() => tuple) : tuple;
}

function orNull({ read, write }: Mapping): Mapping {
  return {
    read: (json) => (json === null ? null : read(json)),
    write: (value) => (value === null ? null : write(value)),
  };
}

function listOf(partAt: (position: number) => Mapping, length?: number): Mapping {
  return {
    read(json) {
      if (!Array.isArray(json) || (length !== undefined && json.length !== length)) return undefined;
      const values = json.map((item, i) => partAt(i).read(item));
      return values.includes(undefined) ? undefined : (values as Value[]);
    },
    write: (values) => (values as Value[]).map((value, i) => partAt(i).write(value)),
  };
}

const SPECIAL_NUMBERS: readonly unknown[] = ["NaN", "Infinity", "-Infinity", "-0.0"];

/** What a JSON number cannot carry through every parser is a string. */
function leafOf(type: DataType, form: Form): Mapping {
  const readText = (json: unknown) => (typeof json === "string" ? form.read(json) : undefined);
  if (type.kind === "boolean")
    return { read: (json) => (typeof json === "boolean" ? json : undefined), write: (value) => value };
  if (type.kind === "decimal") return { read: readText, write: (value) => decimalToString(value as Int, type.scale) };
  if (type.kind === "binary") {
    return {
      read: (json) =>
        typeof json === "string" && Buffer.from(json, "hex").length * 2 === json.length
          ? new Uint8Array(Buffer.from(json, "hex"))
          : undefined,
      write: (value) => Buffer.from(value as Uint8Array).toString("hex"),
    };
  }
  if (isFloating(type)) {
    return {
      read: (json) =>
        typeof json === "number" || SPECIAL_NUMBERS.includes(json) ? form.read(Number(json)) : undefined,
      write: (value) => (Number.isFinite(value) && !Object.is(value, -0) ? value : doubleToString(value as number)),
    };
  }
  if (!form.declared.endsWith("INT")) return { read: readText, write: (value) => form.write(value as string | Int) };
  return {
    read: (json) =>
      Number.isSafeInteger(json) || (typeof json === "string" && /^-?\d+$/.test(json))
        ? form.read(BigInt(json as string | number))
        : undefined,
    write: (value) => (typeof value === "bigint" ? String(value) : value),
  };
}
