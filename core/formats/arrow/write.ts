import { arrowTable } from "../../arrow/encode.js";
import { arrow } from "../../arrow/library.js";
import { asNullable } from "../../types/families.js";
import { schemaText } from "../stored-schema.js";
import { chooseCodec, type OutputFormat, UNCOMPRESSED } from "../write/output.js";

/** Arrow's types do not say which fields an interval has. */
export const SCHEMA_KEY = "sparklet.schema";

/** Writes Arrow's IPC file form, also known as Feather. */
export const arrowOutput: OutputFormat = {
  name: "Arrow",
  holds: () => true,
  needsDistinctNames: "nested",
  prepare(given, options) {
    chooseCodec(options.text("compression") ?? "none", new Map(UNCOMPRESSED.map((name) => [name, name])), [
      "lz4",
      "zstd",
    ]);
    const schema = asNullable(given);
    return {
      extension: ".arrow",
      bufferBytes: 16 * 2 ** 20,
      start(file) {
        const { AsyncByteQueue, RecordBatchFileWriter, Schema } = arrow();
        const sink = Object.assign(new AsyncByteQueue(), { write: (bytes: Uint8Array) => file.write(bytes) });
        const described = new Schema(arrowTable([], schema).schema.fields, new Map([[SCHEMA_KEY, schemaText(schema)]]));
        const writer = new RecordBatchFileWriter().reset(sink, described);
        return {
          write(batches) {
            for (const batch of arrowTable(batches, schema).batches) writer.write(batch);
          },
          finish: () => void writer.finish(),
        };
      },
    };
  },
};
