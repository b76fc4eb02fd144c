// What a backend is written against: the plan that it is given, and the batches that it yields.
export type { Backend, BackendFactory } from "./core/backend.js";
export { batchOf } from "./core/columnar/builder.js";
export type { DataSource } from "./core/columnar/source.js";
export { type Batch, rowsOf, type Vector } from "./core/columnar/vector.js";
export { evaluatorOf } from "./core/plan/evaluate.js";
export type { Attribute, Expr } from "./core/plan/expr.js";
export type { Plan } from "./core/plan/plan.js";
export type { Settings } from "./core/settings.js";
export type { Value } from "./core/values/value.js";
