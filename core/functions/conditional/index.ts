import type { FunctionDefinition } from "../definition.js";

export const conditional: readonly FunctionDefinition[] = [];
