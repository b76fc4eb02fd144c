import { SparkError } from "../../core/errors.js";
import { parseExpression, parseStatement } from "../../core/parser/index.js";
import type { Engine } from "../../core/session/engine.js";
import type { DatasetRelation, SqlArguments } from "../../core/syntax/relation.js";
import type { Statement } from "../../core/syntax/statement.js";
import { type Node, someNode } from "../../core/syntax/walk-node.js";

/** Tells which parts of a query have to run in this process. */
export class JavaScriptUse {
  readonly #datasets = new WeakMap<DatasetRelation, boolean>();

  constructor(private readonly engine: Engine) {}

  /** Whether it calls a JavaScript function, or reads a view that does. Such views are the only ones kept here. */
  in(root: Node): boolean {
    const { userFunctions, catalog, settings } = this.engine;
    return someNode(root, (node) => {
      if (node.kind === "call")
        return node.definition ? !!node.definition.isUserCode : userFunctions.has(node.name.toLowerCase());
      if (node.kind === "table") return catalog.find(node.name) !== undefined;
      if (node.kind === "dataset") return this.#inDataset(node);
      if (node.kind !== "sql") return false;
      const parsed =
        this.#parsed(node.text, () => parseStatement(node.text, settings, "args" in node ? node.args : undefined)) ??
        this.#parsed(node.text, () => parseExpression(node.text, settings));
      return parsed !== undefined && this.in(parsed);
    });
  }

  /** The statement, if the text could concern this process and can be parsed here. Otherwise Spark gets it unread. */
  statement(text: string, args: SqlArguments | undefined): Statement | undefined {
    return this.#parsed(text, () => parseStatement(text, this.engine.settings, args));
  }

  #inDataset(dataset: DatasetRelation): boolean {
    const uses = this.#datasets.get(dataset) ?? this.in(dataset.child);
    this.#datasets.set(dataset, uses);
    return uses;
  }

  #parsed<T>(text: string, parse: () => T): T | undefined {
    const { userFunctions, catalog } = this.engine;
    const lower = text.toLowerCase();
    const names = [...userFunctions.keys(), ...catalog.temporary.keys(), ...catalog.global.keys()];
    if (!names.some((name) => lower.includes(name))) return undefined;
    try {
      return parse();
    } catch (error) {
      // Spark may know syntax that we do not, but it cannot call the function.
      const calls = [...lower.matchAll(/(\w+)`?\s*\(/g)].some(([, name]) => userFunctions.has(name));
      if (error instanceof SparkError && !(calls && error.errorClass === "NOT_IMPLEMENTED")) return undefined;
      throw error;
    }
  }
}
