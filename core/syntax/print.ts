import { literalText } from "../casts/literal-text.js";
import type { Term } from "./term.js";
import { childTerms } from "./walk-term.js";

/** An unresolved expression in brief, for `Column.toString()` and messages. */
export function printTerm(term: Term): string {
  const children = childTerms(term).map(printTerm);
  switch (term.kind) {
    case "literal":
      return literalText(term.value, term.type);
    case "name":
      return term.parts.join(".");
    case "star":
      return [...(term.qualifier ?? []), "*"].join(".");
    case "sql":
    case "typedLiteral":
      return term.text;
    case "call":
      return `${term.name}(${term.distinct ? "DISTINCT " : ""}${children.join(", ")})`;
    case "alias":
      return `${children[0]} AS ${term.names.join(", ")}`;
    case "cast":
      return `CAST(${children[0]} AS ${term.type.sql()})`;
    case "extract":
      return `${children[0]}[${children[1]}]`;
    case "sort":
      return `${children[0]} ${term.ascending ? "ASC" : "DESC"} NULLS ${term.nullsFirst ? "FIRST" : "LAST"}`;
    default:
      return `${term.kind}(${children.join(", ")})`;
  }
}
