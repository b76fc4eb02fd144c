import type { FunctionDefinition } from "../definition.js";
import { aes } from "./aes.js";
import { assertions } from "./assertions.js";
import { context } from "./context.js";
import { randomTexts } from "./random-text.js";

export const misc: readonly FunctionDefinition[] = [...context, ...assertions, ...randomTexts, ...aes];
