import type { FunctionDefinition } from "../definition.js";
import { discrete } from "./discrete.js";
import { elementary } from "./elementary.js";
import { radixFunctions } from "./radix.js";
import { randomFunctions } from "./random.js";
import { roundingFunctions } from "./rounding.js";

export const math: readonly FunctionDefinition[] = [
  ...roundingFunctions,
  ...elementary,
  ...radixFunctions,
  ...discrete,
  ...randomFunctions,
];
