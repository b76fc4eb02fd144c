import { createContext, runInContext } from "node:vm";

let context: { action?: () => void } | undefined;

/**
 * Runs an action that Ctrl-C ends where it stands, with no `finally` run, and returns whether it finished. When two
 * threads are in such an action, the signal goes to the one that entered last.
 */
export function breakable(action: () => void): boolean {
  context ??= createContext({});
  context.action = action;
  try {
    runInContext("action()", context, { breakOnSigint: true, displayErrors: false });
    return true;
  } catch (error) {
    if (Object(error).code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") return false;
    throw error;
  }
}
