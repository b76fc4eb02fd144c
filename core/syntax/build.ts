import { IntegerType, StringType } from "../types/data-type.js";
import type { AliasTerm, CallTerm, LiteralTerm, NameTerm, SortTerm, Term } from "./term.js";

export function callTerm(name: string, ...args: Term[]): CallTerm {
  return { kind: "call", name, args };
}

export function nameTerm(...parts: string[]): NameTerm {
  return { kind: "name", parts };
}

export function aliasTerm(child: Term, name: string): AliasTerm {
  return { kind: "alias", child, names: [name] };
}

export function stringTerm(value: string): LiteralTerm {
  return { kind: "literal", value, type: StringType };
}

export function intTerm(value: number): LiteralTerm {
  return { kind: "literal", value, type: IntegerType };
}

export function sortTerm(child: Term, ascending = true, nullsFirst = ascending): SortTerm {
  return { kind: "sort", child, ascending, nullsFirst };
}
