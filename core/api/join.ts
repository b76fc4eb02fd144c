import { AnalysisException } from "../errors.js";
import { callTerm } from "../syntax/build.js";
import type { JoinRelation, Relation } from "../syntax/relation.js";
import type { Column } from "./column.js";
import { columnTerm } from "./terms.js";

/** A condition, several that must all hold, or the names of columns that both sides have. */
export type JoinOn = Column | readonly Column[] | string | readonly string[];

const JOIN_TYPES = new Map<string, JoinRelation["type"]>([
  ["inner", "inner"],
  ["cross", "cross"],
  ["outer", "full"],
  ["full", "full"],
  ["fullouter", "full"],
  ["left", "left"],
  ["leftouter", "left"],
  ["right", "right"],
  ["rightouter", "right"],
  ["semi", "semi"],
  ["leftsemi", "semi"],
  ["anti", "anti"],
  ["leftanti", "anti"],
]);

export function joinRelation(left: Relation, right: Relation, on: JoinOn | undefined, how: string): JoinRelation {
  const type = JOIN_TYPES.get(String(how).toLowerCase().replaceAll("_", ""));
  if (!type) {
    const message = `There is no join type '${how}'. Use inner, cross, left, right, full, semi or anti.`;
    throw new AnalysisException("UNSUPPORTED_JOIN_TYPE", message);
  }
  const parts = [on ?? []].flat();
  if (parts.length === 0) return { kind: "join", type, left, right };
  if (parts.every((part) => typeof part === "string")) return { kind: "join", type, left, right, using: parts };
  return { kind: "join", type, left, right, on: parts.map(columnTerm).reduce((a, b) => callTerm("and", a, b)) };
}
