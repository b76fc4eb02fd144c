import type { FunctionDefinition } from "../definition.js";
import { csvConversions } from "./csv.js";
import { jsonConversions } from "./json.js";
import { jsonAccessors } from "./json-access.js";

export const formats: readonly FunctionDefinition[] = [...jsonConversions, ...jsonAccessors, ...csvConversions];
