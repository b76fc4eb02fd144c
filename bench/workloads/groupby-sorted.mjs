import { variantOf } from "../h2o.mjs";

export const load = variantOf("sorted", "sorted keys");
