import type { FunctionDefinition } from "../definition.js";
import { exploders } from "./explode.js";
import { stacks } from "./stack.js";

export const generators: readonly FunctionDefinition[] = [...exploders, ...stacks];
