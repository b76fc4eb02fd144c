export * from "./core/api/functions/basics.js";
export * from "./core/api/functions/conditional.js";
export * from "./core/api/functions/math.js";
export * from "./core/api/functions/operators.js";
