import { variantOf } from "../h2o.mjs";

export const load = variantOf("long", "long for int");
