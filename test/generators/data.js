// Every generated table and subquery has a unique, positive `id` and the same columns, so that they combine freely.
import fc from "fast-check";
import { oneOf } from "./text.js";

const doubles = (...values) => values.map((value) => `CAST('${value}' AS DOUBLE)`);

/** Each column's type, and the values that it draws from. */
export const COLUMNS = {
  k: { type: "INT", values: ["0", "1", "2", "3", "5"] },
  i: { type: "INT", values: ["0", "1", "-1", "7", "-8", "46341", "2147483647", "-2147483648"] },
  l: {
    type: "BIGINT",
    values: [
      "0L",
      "1L",
      "-3L",
      "9007199254740992L",
      "9007199254740993L",
      "9223372036854775807L",
      "-9223372036854775808L",
    ],
  },
  // Sums of these are exact, and so do not depend on the order of the rows.
  e: { type: "DOUBLE", values: doubles("0.0", "-0.0", "1.5", "-2.25", "3", "1024.5", "NaN", "Infinity", "-Infinity") },
  d: { type: "DOUBLE", values: doubles("0.0", "-0.0", "0.1", "-7.3", "1e300", "-1e-300", "NaN", "Infinity") },
  m: { type: "DECIMAL(7,2)", values: ["0.00", "1.00", "-0.05", "2.50", "12.35", "99999.99", "-99999.99"] },
  w: {
    type: "DECIMAL(26,4)",
    values: ["0.0", "1.0", "-1.0", "-0.0001", "9.5", "-10.0", "922337203685477.5808", "-9999999999999999999999.9999"],
  },
  s: {
    type: "STRING",
    values: ["''", "'a'", "'A'", "'ab'", "'12'", "'12x'", "'a%'", "'é'", "'straße'", "'～'", "'😀'"],
  },
  t: {
    type: "DATE",
    values: ["1970-01-01", "1969-12-31", "2020-02-29", "2020-03-01", "2020-03-08", "1600-01-01"].map(
      (day) => `DATE'${day}'`,
    ),
  },
  b: { type: "BOOLEAN", values: ["true", "false"] },
  a: { type: "ARRAY<INT>", values: ["array()", "array(1)", "array(1, NULL)", "array(1, 2)", "array(-10, 2, 2)"] },
};

export const NAMES = Object.keys(COLUMNS);

const row = fc.tuple(...NAMES.map((name) => oneOf("NULL", ...COLUMNS[name].values)));

/** A query of up to `maxRows` rows, written out as VALUES. */
export function table(maxRows = 8) {
  const casts = NAMES.map((name) => `CAST(${name} AS ${COLUMNS[name].type}) AS ${name}`).join(", ");
  return fc.array(row, { maxLength: maxRows, size: "max" }).map((rows) => {
    // VALUES cannot be empty.
    const written = rows.length > 0 ? rows : [NAMES.map(() => "NULL")];
    const values = written.map((cells, i) => `(${i + 1}L, ${cells.join(", ")})`).join(", ");
    return `SELECT id, ${casts} FROM VALUES ${values} AS v(id, ${NAMES.join(", ")})${rows.length > 0 ? "" : " WHERE id < 0"}`;
  });
}
