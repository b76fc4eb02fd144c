import type { CommandModule, InferredOptionTypes } from "yargs";
import { rowsOf } from "../../core/columnar/vector.js";
import { childTypes } from "../../core/types/families.js";
import type { DataFrame } from "../../index.js";
import { UsageError } from "../failure.js";
import { applySettings, once, operandsOf, type SharedArguments, splitPair } from "../launch.js";
import type { LineFormat } from "../output/lines.js";
import { readByName } from "../views.js";

const ALL_ROWS = 2 ** 31 - 1;
const CHUNK_LENGTH = 64 * 1024;

const OPTIONS = {
  view: { type: "string", array: true, requiresArg: true, describe: "A file, folder or glob to query, as name=path" },
  format: {
    choices: ["table", "csv", "tsv", "json"],
    default: "table",
    requiresArg: true,
    coerce: once<LineFormat | "table">("format"),
    describe: "How to print the rows",
  },
} as const;

export const sqlCommand: CommandModule<SharedArguments, SharedArguments & InferredOptionTypes<typeof OPTIONS>> = {
  command: "sql",
  describe: "Run a SQL statement and print all of its rows",
  builder: (yargs) => yargs.usage("$0 sql QUERY [--view NAME=PATH]...").options(OPTIONS),
  async handler(argv) {
    const query = queryIn(operandsOf(argv));
    const views = (argv.view ?? []).map((text) => splitPair(text, "--view", "name=path"));
    applySettings(argv);
    const { SparkSession } = await import("../../index.js");
    const spark = SparkSession.builder().create();
    try {
      for (const [name, path] of views) readByName(spark, path).createTempView(name);
      await print(spark.sql(query), argv.format);
    } finally {
      spark.stop();
    }
  },
};

function queryIn(operands: readonly string[]): string {
  const option = operands.find((operand) => /^--?[\w-]+(?:=.*)?$/.test(operand));
  if (option) throw new UsageError(`\`sparklet sql\` has no option ${option}.`);
  if (operands.length !== 1) throw new UsageError('Give one query, in quotes, as in `sparklet sql "SELECT 1"`.');
  return operands[0];
}

async function print(result: DataFrame, format: LineFormat | "table"): Promise<void> {
  if (result.schema.length === 0) return;
  if (format === "table") return write(result.showString(ALL_ROWS, false));
  const { linesOf } = await import("../output/lines.js");
  const { engine } = result.sparkSession;
  const rows = rowsOf(engine.execute(result.relation), childTypes(result.schema));
  let chunk = "";
  for (const line of linesOf(rows, result.schema, format, engine.settings)) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    await write(chunk);
    chunk = "";
  }
  await write(chunk);
}

/** Waits until the text is out, so that a slow reader holds the query back and one that has left ends it. */
function write(text: string): Promise<void> {
  return new Promise((resolve) => process.stdout.write(text, (error) => error || resolve()));
}
