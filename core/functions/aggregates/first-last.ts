import type { AggregateKernel } from "../../plan/kernels.js";
import type { Value } from "../../values/value.js";
import { firstType, ignoresNulls } from "../arguments.js";
import { aggregate } from "../define.js";
import { defaultDisplay } from "../signature.js";

/** Empty until a row is seen, since the value itself may be null. */
type Seen = readonly [] | readonly [Value];

const FIRST: AggregateKernel<Seen> = {
  init: () => [],
  update: (seen, value: Value) => (seen.length > 0 ? seen : [value]),
  merge: (seen, later) => (seen.length > 0 ? seen : later),
  finish: (seen) => seen[0] ?? null,
};

const LAST: AggregateKernel<Seen> = {
  ...FIRST,
  update: (_, value: Value) => [value],
  merge: (seen, later) => (later.length > 0 ? later : seen),
};

function pick(name: string, aliases: string[], end: "first" | "last") {
  return aggregate({
    name,
    aliases,
    params: ["any", "any"],
    optional: 1,
    acceptsIgnoreNulls: true,
    display([value], call) {
      if (call.settings.compat24) return defaultDisplay([value, String(ignoresNulls(call, 1))], call, name);
      return defaultDisplay([value], call, call.clauses.ignoreNulls ? name : call.name);
    },
    inputs: ({ args }) => [args[0]],
    acceptsNull: (call) => !ignoresNulls(call, 1),
    returns: firstType,
    kernel: () => (end === "first" ? FIRST : LAST),
    primitive: end,
  });
}

export const picks = [
  pick("first", ["first_value"], "first"),
  pick("last", ["last_value"], "last"),
  pick("any_value", [], "first"),
];
