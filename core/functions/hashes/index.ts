import type { FunctionDefinition } from "../definition.js";

export const hashes: readonly FunctionDefinition[] = [];
