import type { FunctionDefinition } from "../definition.js";
import { digests } from "./digests.js";
import { rowHashes } from "./row-hashes.js";

export const hashes: readonly FunctionDefinition[] = [...rowHashes, ...digests];
