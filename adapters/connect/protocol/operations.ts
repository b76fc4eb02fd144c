import { unreachable } from "../../../core/errors.js";
import type { Operation } from "../../../core/syntax/operation.js";
import type { LiteralTerm } from "../../../core/syntax/term.js";
import { expressionMessage, literalMessage } from "./expressions.js";
import type { Message } from "./messages.js";
import { typeMessage } from "./types.js";

const constant = ({ value, type }: LiteralTerm) => literalMessage(value, type);

export function operationMessage(operation: Operation, input: Message | undefined): Message {
  switch (operation.kind) {
    case "repartition": {
      const { count, shuffle } = operation;
      const keys = operation.keys.map((key) => expressionMessage(key));
      return keys.length === 0 && count !== undefined
        ? { repartition: { input, count, shuffle } }
        : { partitionBy: { input, keys, count } };
    }
    case "hint":
      return {
        hint: { input, name: operation.name, parameters: operation.parameters.map((term) => expressionMessage(term)) },
      };
    case "toSchema":
      return { toSchema: { input, schema: typeMessage(operation.schema) } };
    case "transpose":
      return { transpose: { input, keys: operation.index && [expressionMessage(operation.index)] } };
    case "dropMissing":
      return { dropMissing: { input, names: operation.columns, least: operation.least } };
    case "fillMissing": {
      const { columns, values } = operation;
      if (!Array.isArray(values)) return { fill: { input, names: columns, values: [constant(values)] } };
      // Spark tells the two forms apart by the number of values, so a single entry goes twice.
      const twice = <T>(items: readonly T[]) => (items.length === 1 ? [...items, ...items] : items);
      return { fill: { input, names: twice(columns), values: twice(values).map(constant) } };
    }
    case "replace": {
      const changes = operation.pairs.map(([from, to]) => ({ from: constant(from), to: constant(to) }));
      return { replace: { input, names: operation.columns, changes } };
    }
    case "describe":
      return { describe: { input, names: operation.columns } };
    case "summary":
      return { summary: { input, names: operation.statistics } };
    case "crosstab":
    case "corr":
    case "cov":
      return { [operation.kind]: { input, first: operation.columns[0], second: operation.columns[1] } };
    case "quantiles": {
      const { columns: names, probabilities, relativeError } = operation;
      return { quantiles: { input, names, probabilities, relativeError } };
    }
    case "frequentItems":
      return { frequentItems: { input, names: operation.columns, support: operation.support } };
    case "sampleBy": {
      const fractions = operation.fractions.map(([stratum, fraction]) => ({ stratum: constant(stratum), fraction }));
      return {
        sampleBy: { input, column: expressionMessage(operation.column), fractions, seed: String(operation.seed) },
      };
    }
    default:
      return unreachable(operation);
  }
}
