export { ClusterEngine } from "./engine.js";
