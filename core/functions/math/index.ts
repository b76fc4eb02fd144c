import type { FunctionDefinition } from "../definition.js";

export const math: readonly FunctionDefinition[] = [];
