import sparklet = require("sparklet");

export const count: number = sparklet.SparkSession.builder().getOrCreate().range(1).count();
