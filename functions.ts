export * from "./core/api/functions/basics.js";
