import type { FunctionDefinition } from "../definition.js";

export const datetime: readonly FunctionDefinition[] = [];
