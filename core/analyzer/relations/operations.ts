import { unreachable } from "../../errors.js";
import type { Operation } from "../../syntax/operation.js";
import type { Context } from "../context.js";
import { resolve, resolveSortKey } from "../expressions/resolve.js";
import { reachBeneath } from "../reach.js";
import type { Analyzed } from "../scope.js";
import { analyzeFrequentItems } from "./frequent-items.js";
import { analyzeDropMissing, analyzeFill, analyzeReplace } from "./missing-values.js";
import { analyzeSampleBy } from "./sample.js";
import { analyzeCoMoment, analyzeCrosstab, analyzeQuantiles } from "./statistics.js";
import { analyzeDescribe, analyzeSummary } from "./summary.js";
import { analyzeToSchema } from "./to-schema.js";
import { analyzeTranspose } from "./transpose.js";

export function analyzeOperation(operation: Operation, input: Analyzed, context: Context): Analyzed {
  switch (operation.kind) {
    // The local backends have one partition and choose their own joins, so these two change nothing.
    case "hint":
      return input;
    case "repartition":
      reachBeneath(input, context, ([clause]) =>
        operation.keys.map((key) => (key.kind === "sort" ? resolveSortKey(key, clause).expr : resolve(key, clause))),
      );
      return input;
    case "toSchema":
      return analyzeToSchema(operation, input, context);
    case "transpose":
      return analyzeTranspose(operation, input, context);
    case "dropMissing":
      return analyzeDropMissing(operation, input, context);
    case "fillMissing":
      return analyzeFill(operation, input, context);
    case "replace":
      return analyzeReplace(operation, input, context);
    case "describe":
      return analyzeDescribe(operation, input, context);
    case "summary":
      return analyzeSummary(operation, input, context);
    case "crosstab":
      return analyzeCrosstab(operation, input, context);
    case "corr":
    case "cov":
      return analyzeCoMoment(operation, input, context);
    case "quantiles":
      return analyzeQuantiles(operation, input, context);
    case "frequentItems":
      return analyzeFrequentItems(operation, input, context);
    case "sampleBy":
      return analyzeSampleBy(operation, input, context);
    default:
      return unreachable(operation);
  }
}
