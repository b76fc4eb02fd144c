import type { Relation } from "./relation.js";
import type { Term } from "./term.js";

/** The SQL that a relation was parsed from: a whole query, or a FROM clause with its WHERE clause. */
export interface SourceText {
  readonly form: "query" | "from";
  readonly text: string;
}

const texts = new WeakMap<Relation, SourceText>();

/** Lets a cluster be sent the user's own words for the parts of a query that it can run. */
export function withSourceText(relation: Relation, form: SourceText["form"], text: string): Relation {
  texts.set(relation, { form, text });
  return relation;
}

export function sourceTextOf(relation: Relation): SourceText | undefined {
  return texts.get(relation);
}

const conjunctTexts = new WeakMap<Term, string>();

/** The same for an operand of AND, which a cluster may run without the others. */
export function noteConjunctText(term: Term, text: string): void {
  conjunctTexts.set(term, text);
}

export function conjunctTextOf(term: Term): string | undefined {
  return conjunctTexts.get(term);
}
