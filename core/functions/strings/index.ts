import type { FunctionDefinition } from "../definition.js";

export const strings: readonly FunctionDefinition[] = [];
