// Assertions for tests of Spark jobs. Each throws Node's AssertionError, so they suit any test framework.
export { type AggregatorCheckOptions, checkAggregator } from "./testing/aggregator.js";
export { assertDataFrameEqual, type DataFrameComparison } from "./testing/data-frames.js";
export { assertSchemaEqual, type SchemaComparison } from "./testing/schemas.js";
export type { Tolerance } from "./testing/values.js";
