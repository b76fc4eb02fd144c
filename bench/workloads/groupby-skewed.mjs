import { variantOf } from "../h2o.mjs";

export const load = variantOf("skewed", "skewed keys");
