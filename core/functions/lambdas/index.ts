import type { FunctionDefinition } from "../definition.js";

export const lambdas: readonly FunctionDefinition[] = [];
