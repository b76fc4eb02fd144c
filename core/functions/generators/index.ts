import type { FunctionDefinition } from "../definition.js";

export const generators: readonly FunctionDefinition[] = [];
