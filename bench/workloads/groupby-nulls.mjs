import { variantOf } from "../h2o.mjs";

export const load = variantOf("nulls", "5% nulls");
