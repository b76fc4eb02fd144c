import { aggregates } from "./aggregates/index.js";
import { collections } from "./collections/index.js";
import { conditional } from "./conditional/index.js";
import { datetime } from "./datetime/index.js";
import type { FunctionDefinition } from "./definition.js";
import { formats } from "./formats/index.js";
import { generators } from "./generators/index.js";
import { hashes } from "./hashes/index.js";
import { lambdas } from "./lambdas/index.js";
import { math } from "./math/index.js";
import { misc } from "./misc/index.js";
import { operators } from "./operators/index.js";
import { strings } from "./strings/index.js";
import { windows } from "./windows/index.js";

/** The built-in functions by family, in the order that the documentation lists them. */
export const FUNCTION_FAMILIES = {
  operators,
  conditional,
  math,
  strings,
  datetime,
  collections,
  lambdas,
  generators,
  formats,
  hashes,
  misc,
  aggregates,
  windows,
};

const BY_NAME: ReadonlyMap<string, FunctionDefinition> = new Map(
  Object.values(FUNCTION_FAMILIES)
    .flat()
    .flatMap((definition) =>
      [definition.name, ...(definition.aliases ?? [])].map((name) => [name, definition] as const),
    ),
);

export function builtinFunction(name: string): FunctionDefinition | undefined {
  return BY_NAME.get(name.toLowerCase());
}

export function builtinNames(): string[] {
  return [...BY_NAME.keys()];
}
