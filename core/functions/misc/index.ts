import type { FunctionDefinition } from "../definition.js";

export const misc: readonly FunctionDefinition[] = [];
