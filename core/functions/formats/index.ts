import type { FunctionDefinition } from "../definition.js";

export const formats: readonly FunctionDefinition[] = [];
