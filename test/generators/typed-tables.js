// Queries that yield a few rows of any types, with each type's extremes. A type is its DDL and its values as SQL.
import fc from "fast-check";

const among = (...values) => fc.constantFrom(...values);
const whole = (bits) => {
  const [min, max] = [-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n];
  return fc.oneof(fc.bigInt({ min, max }), among(min, max, 0n, -1n)).map((value) => `'${value}'`);
};
const floating = (numbers) =>
  fc.oneof(numbers, among(Number.NaN, Infinity, -Infinity, -0)).map((n) => `'${Object.is(n, -0) ? "-0.0" : n}'`);
const hex = (bytes) => `X'${Buffer.from(bytes).toString("hex")}'`;
const decimal = (precision, scale) => {
  const max = 10n ** BigInt(precision) - 1n;
  const unscaled = fc.oneof(fc.bigInt({ min: -max, max }), among(max, -max, 0n));
  return { ddl: `DECIMAL(${precision},${scale})`, values: unscaled.map((value) => `'${value}e-${scale}'`) };
};
const AWKWARD = [...`a ,;"'\\\n\r\t#=%/é€𝄞\u0000`, "null", "__proto__"];
const text = fc.oneof(
  fc.string({ unit: "binary", maxLength: 4 }),
  fc.string({ unit: among(...AWKWARD), maxLength: 5 }),
);

/** `micros` and `days` are the timestamps and dates to draw from. */
export function scalarTypes({ micros, days }) {
  const timestamps = micros.map((value) => `timestamp_micros(${value})`);
  return [
    { ddl: "BOOLEAN", values: among("true", "false") },
    { ddl: "TINYINT", values: whole(8) },
    { ddl: "SMALLINT", values: whole(16) },
    { ddl: "INT", values: whole(32) },
    { ddl: "BIGINT", values: whole(64) },
    { ddl: "FLOAT", values: floating(fc.float()) },
    { ddl: "DOUBLE", values: floating(fc.double()) },
    decimal(1, 0),
    decimal(9, 2),
    decimal(18, 18),
    decimal(20, 0),
    decimal(38, 10),
    { ddl: "STRING", values: text.map(hex) },
    { ddl: "BINARY", values: fc.uint8Array({ maxLength: 5 }).map(hex) },
    { ddl: "DATE", values: days.map((value) => `date_from_unix_date(${value})`) },
    { ddl: "TIMESTAMP", values: timestamps },
    { ddl: "TIMESTAMP_NTZ", values: timestamps },
    { ddl: "INTERVAL YEAR TO MONTH", values: whole(32).map((months) => `CAST(${months} AS INT)`) },
    { ddl: "INTERVAL HOUR", values: fc.integer().map(String) },
    {
      ddl: "INTERVAL DAY TO SECOND",
      values: whole(60).map((value) => `CAST('${value.slice(1, -1)}e-6' AS DECIMAL(20,6))`),
    },
  ];
}

/** From the year 1 to the year 9999. */
export const TIMES = {
  days: fc.integer({ min: -719_162, max: 2_932_896 }),
  micros: fc.bigInt({ min: -62_135_500_000_000_000n, max: 253_402_200_000_000_000n }),
};

const cast = ({ ddl, values }) => values.map((value) => `CAST(${value} AS ${ddl})`);
const orNull = (type) => cast({ ...type, values: fc.option(type.values, { nil: "NULL", freq: 5 }) });

export const arrayOf = (item) => ({
  ddl: `ARRAY<${item.ddl}>`,
  values: fc.array(orNull(item), { maxLength: 3 }).map((items) => `array(${items})`),
});
export const mapOf = (item) => ({
  ddl: `MAP<STRING,${item.ddl}>`,
  values: fc.array(orNull(item), { maxLength: 3 }).map((items) => `map(${items.map((each, i) => `'k${i}',${each}`)})`),
});
export const structOf = (...parts) => ({
  ddl: `STRUCT<${parts.map(({ ddl }, i) => `f${i}:${ddl}`)}>`,
  values: fc.tuple(...parts.map(orNull)).map((items) => `struct(${items})`),
});

export function nestedTypes(scalars) {
  const around = (inner) =>
    fc.oneof(
      inner.map(arrayOf),
      inner.map(mapOf),
      fc.tuple(inner, inner).map((pair) => structOf(...pair)),
    );
  const scalar = among(...scalars);
  return around(fc.oneof(scalar, around(scalar)));
}

/** A query with a column of each of these types. */
export function tableOf(types) {
  const rows = fc.array(fc.tuple(...types.map(orNull)), { minLength: 1, maxLength: 6 });
  return rows.map(
    (all) => `SELECT * FROM VALUES ${all.map((row) => `(${row})`)} AS t(${types.map((_, i) => `c${i}`)})`,
  );
}
