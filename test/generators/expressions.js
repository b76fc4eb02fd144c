import { COLUMNS } from "./data.js";
import { memoized, oneOf, text } from "./text.js";

/** The columns of each kind of expression. */
export const KINDS = {
  int: ["k", "i"],
  long: ["l"],
  double: ["e", "d"],
  decimal: ["m", "w"],
  string: ["s"],
  date: ["t"],
  boolean: ["b"],
  array: ["a"],
};

const NUMBERS = ["int", "long", "double", "decimal"];
const OPERATORS = { "+": "try_add", "-": "try_subtract", "*": "try_multiply", "/": "try_divide", "%": "try_mod" };
const COMPARISONS = ["=", "<", "<=", ">", ">=", "<>", "<=>"];

/**
 * Scalar expressions. Whether a query fails can depend on which rows and columns an engine chooses to evaluate, so
 * `of` and `any` never fail: under ANSI they use the `try_` functions. `failing` has one operation that may.
 */
export function expressionsFor(ansi) {
  const arithmetic = (symbols, a, b) =>
    oneOf(...symbols.map((symbol) => (ansi ? text`${OPERATORS[symbol]}(${a}, ${b})` : text`(${a} ${symbol} ${b})`)));
  const cast = (value, type) => text`${ansi ? "try_cast" : "CAST"}(${value} AS ${type})`;

  /** `prefixes` qualify the columns, as in a join's condition. */
  const of = memoized((kind, depth = 2, prefixes = [""]) => {
    const column = text`${prefixes}${KINDS[kind]}`;
    const constant = oneOf(
      ...KINDS[kind].map((name) => text`CAST(${[...COLUMNS[name].values, "NULL"]} AS ${COLUMNS[name].type})`),
    );
    if (depth === 0) return oneOf(column, column, column, constant);
    const inner = (innerKind) => of(innerKind, depth - 1, prefixes);
    const [same, test] = [inner(kind), inner("boolean")];
    const conditional = oneOf(
      text`coalesce(${same}, ${same})`,
      text`CASE WHEN ${test} THEN ${same} WHEN ${test} THEN ${same} END`,
      text`if(${test}, ${same}, ${same})`,
      text`nullif(${same}, ${same})`,
      text`${["greatest", "least"]}(${same}, ${same})`,
    );
    const specific = oneOf(...operations(kind, inner));
    return oneOf(column, same, conditional, specific, specific, specific);
  });

  function operations(kind, inner) {
    const [int, long, double, decimal, string, date, boolean, array] = Object.keys(KINDS).map(inner);
    const number = oneOf(int, long, double, decimal);
    const exact = ["+", "-", "*", "%"];
    switch (kind) {
      case "int":
        return [
          arithmetic(exact, int, int),
          text`(${int} % ${["2", "-3"]})`,
          cast([number, string, boolean], "INT"),
          text`${["length", "ascii"]}(${string})`,
          text`${["year", "dayofweek"]}(${date})`,
          text`datediff(${date}, ${date})`,
          text`try_element_at(${array}, ${["1", "-1", "3"]})`,
          text`(${int} ${["&", "|", "^"]} ${int})`,
        ];
      case "long":
        return [arithmetic(exact, long, [long, int]), cast([number, string], "BIGINT")];
      case "double":
        return [
          arithmetic([...exact, "/"], double, number),
          arithmetic(["/"], [int, long], int),
          cast(number, "DOUBLE"),
          text`${["abs", "negative"]}(${double})`,
        ];
      case "decimal":
        return [
          arithmetic([...exact, "/"], decimal, [decimal, int]),
          cast([int, long, decimal], ["DECIMAL(18,1)", "DECIMAL(19,0)", "DECIMAL(5,3)"]),
        ];
      case "string":
        return [
          text`(${string} || ${string})`,
          text`${["upper", "lower", "reverse"]}(${string})`,
          text`substring(${string}, ${["1", "2", "-1"]}, ${["1", "3"]})`,
          text`CAST(${[number, date, boolean, array]} AS STRING)`,
        ];
      case "date":
        return [text`date_add(${date}, ${int} % 40)`, text`last_day(${date})`];
      case "array":
        return [
          text`array(${int}, ${int})`,
          text`transform(${array}, item -> item & ${int})`,
          text`filter(${array}, item -> item > ${int})`,
        ];
      default: {
        const pairs = [...Object.keys(KINDS).map((other) => [inner(other), inner(other)]), [number, number]];
        const comparison = oneOf(...pairs.map(([a, b]) => text`(${a} ${COMPARISONS} ${b})`));
        return [
          comparison,
          comparison,
          text`(${boolean} ${["AND", "OR"]} ${boolean})`,
          text`(NOT ${boolean})`,
          text`(${[number, string, array]} IS ${["NULL", "NOT NULL"]})`,
          oneOf(...pairs.map(([a, b]) => text`(${a} ${["IN", "NOT IN"]} (${b}, ${b}))`)),
          text`(${number} BETWEEN ${number} AND ${number})`,
          text`(${string} LIKE ${["'a%'", "'_'", "'%É'"]})`,
          text`(named_struct('p', ${double}, 'q', ${string}) ${COMPARISONS} named_struct('p', ${double}, 'q', ${string}))`,
        ];
      }
    }
  }

  const any = memoized((depth = 2, prefixes = [""]) =>
    oneOf(...Object.keys(KINDS).map((kind) => of(kind, depth, prefixes))),
  );

  const number = oneOf(...NUMBERS.map((kind) => of(kind, 1)));
  const whole = oneOf(of("int", 1), of("long", 1));
  const operation = oneOf(
    text`${number} ${Object.keys(OPERATORS)} ${number}`,
    text`${whole} ${["+", "-", "*", "div"]} ${whole}`,
    text`${["abs", "negative"]}(${whole})`,
    text`CAST(${[number, of("string", 1)]} AS ${["INT", "TINYINT", "BIGINT", "DECIMAL(5,2)"]})`,
    text`element_at(${of("array", 1)}, 2)`,
  );
  const failing = oneOf(operation, text`CASE WHEN ${of("boolean", 1)} THEN ${operation} END`);

  /** An expression of exactly a column's type. It leaves `e` and `k` alone, whose values must stay simple. */
  const replacing = (name) => {
    const kind = Object.keys(KINDS).find((candidate) => KINDS[candidate].includes(name));
    return name === "e" || name === "k" ? oneOf(name) : cast(of(kind), COLUMNS[name].type);
  };

  return { ansi, of, any, failing, replacing };
}
