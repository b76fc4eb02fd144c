import type { FunctionDefinition } from "../definition.js";
import { constructors } from "./constructors.js";

export const collections: readonly FunctionDefinition[] = [...constructors];
