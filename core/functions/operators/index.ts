import type { FunctionDefinition } from "../definition.js";
import { arithmeticOperators } from "./arithmetic.js";
import { bitwiseOperators } from "./bitwise.js";
import { comparisons } from "./comparison.js";
import { conversions } from "./conversions.js";
import { logic } from "./logic.js";
import { quantifiedLikes } from "./quantified-like.js";
import { signOperators } from "./sign.js";

export const operators: readonly FunctionDefinition[] = [
  ...arithmeticOperators,
  ...signOperators,
  ...comparisons,
  ...logic,
  ...quantifiedLikes,
  ...bitwiseOperators,
  ...conversions,
];
