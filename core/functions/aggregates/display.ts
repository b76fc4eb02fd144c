import type { CallSite } from "../call-site.js";
import { defaultDisplay } from "../signature.js";

/** Spark 2.4 named a column after the function itself, whichever alias was called. */
export function displayCanonical(name: string): (args: readonly string[], call: CallSite) => string {
  return (args, call) => defaultDisplay(args, call, call.settings.compat24 ? name : call.name);
}
