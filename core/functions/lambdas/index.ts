import type { FunctionDefinition } from "../definition.js";
import { overArrays } from "./over-arrays.js";
import { overMaps } from "./over-maps.js";

export const lambdas: readonly FunctionDefinition[] = [...overArrays, ...overMaps];
