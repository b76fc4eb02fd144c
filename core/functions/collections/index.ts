import type { FunctionDefinition } from "../definition.js";
import { arrayEdits } from "./array-edits.js";
import { arrayJoins } from "./array-joins.js";
import { arrayOrders } from "./array-order.js";
import { arraySets } from "./array-sets.js";
import { constructors } from "./constructors.js";
import { lookups } from "./lookups.js";
import { maps } from "./maps.js";
import { sequences } from "./sequence.js";

export const collections: readonly FunctionDefinition[] = [
  ...constructors,
  ...lookups,
  ...arrayEdits,
  ...arrayOrders,
  ...arraySets,
  ...arrayJoins,
  ...sequences,
  ...maps,
];
