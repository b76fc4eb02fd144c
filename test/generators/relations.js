import fc from "fast-check";
import { NAMES } from "./data.js";
import { KINDS } from "./expressions.js";
import { memoized, oneOf, text } from "./text.js";
import { DIRECTION } from "./windows.js";

const ALL = NAMES.join(", ");
const SIDES = ["x.", "y."];

/** A select list with one column replaced. */
function replaced(name, value) {
  const list = (expression) => NAMES.map((other) => (other === name ? `${expression} AS ${name}` : other)).join(", ");
  return text`${value}`.map(list);
}

/** Conditions between the tables `x` and `y`. */
export function joinConditions({ of }) {
  const equalities = Object.keys(KINDS).map(
    (kind) => text`${of(kind, 1, ["x."])} ${["=", "<=>"]} ${of(kind, 1, ["y."])}`,
  );
  const equality = oneOf("x.k = y.k", ...NAMES.map((name) => text`x.${name} ${["=", "<=>"]} y.${name}`), ...equalities);
  const other = of("boolean", 2, SIDES);
  return oneOf(equality, text`${equality} AND ${[equality, other]}`, other, "x.k < y.k");
}

/** Subqueries over `y` that may read the outer table `x`. */
export function subqueries(expressions, relation) {
  const correlation = oneOf("x.k = y.k", ...NAMES.map((name) => text`x.${name} ${["=", "=", "<", "<=>"]} y.${name}`));
  const where = oneOf("", text` WHERE ${correlation}${["", text` AND ${expressions.of("boolean", 1, ["y."])}`]}`);
  const from = text`FROM ${relation} y${where}`;
  const scalar = text`(SELECT ${["count(*)", "max(y.i)", "sum(y.k)", "coalesce(min(y.k), 1) + count(y.s)"]} ${from})`;
  const membership = oneOf(...NAMES.map((name) => text`x.${name} ${["IN", "NOT IN"]} (SELECT y.${name} ${from})`));
  const test = oneOf(text`${["", "NOT "]}EXISTS (SELECT 1 ${from})`, membership, text`x.k < ${scalar}`);
  return { scalar, test: oneOf(test, test, text`(${test} OR x.b)`) };
}

/** Tables and subqueries, nested up to `depth` deep, over the tables `t1` and `t2`. */
export function relationsFor(expressions) {
  const { of, any, replacing } = expressions;
  const relation = memoized((depth) => {
    if (depth === 0) return oneOf("t1", "t2");
    const [input, base] = [relation(depth - 1), relation(0)];
    const condition = joinConditions(expressions);
    const eitherSide = fc.tuple(...NAMES.map((name) => text`${SIDES}${name}`)).map((columns) => columns.join(", "));
    const grouped = NAMES.map((name) => (name === "k" ? name : `max_by(${name}, id) AS ${name}`)).join(", ");
    const query = oneOf(
      text`SELECT * FROM ${input} WHERE ${of("boolean")}`,
      text`SELECT id, ${NAMES.map((name) => replaced(name, replacing(name)))} FROM ${input}`,
      text`SELECT * FROM ${input} ORDER BY ${any(1)}${DIRECTION}, id LIMIT ${["3", "0", "5"]}${["", " OFFSET 1"]}`,
      text`SELECT coalesce(x.id, 0) * 10 + coalesce(y.id, 0) AS id, ${eitherSide} FROM ${input} x ${["", "LEFT ", "RIGHT ", "FULL "]}JOIN ${base} y ON ${condition}`,
      text`SELECT * FROM ${base} x LEFT ${["SEMI", "ANTI"]} JOIN ${input} y ON ${condition}`,
      text`SELECT * FROM ${input} x WHERE ${subqueries(expressions, base).test}`,
      text`SELECT id * 2 AS id, ${ALL} FROM ${input} UNION ALL SELECT id * 2 + 1, ${ALL} FROM ${base}`,
      text`SELECT min(id) AS id, ${grouped} FROM ${input} GROUP BY k`,
      text`SELECT id, ${replaced("k", text`rank() OVER (PARTITION BY b ORDER BY ${any(0)}${DIRECTION})`)} FROM ${input}`,
      text`SELECT id * 4 + coalesce(pos, 0) AS id, ${replaced("i", "item")} FROM ${base} LATERAL VIEW ${["", "OUTER "]}posexplode(a) v AS pos, item`,
    );
    return oneOf(input, text`(${query})`, text`(${query})`);
  });
  return relation;
}
