import { readVector } from "../../arrow/buffers.js";
import { columnReader } from "../../arrow/columns.js";
import { sparkType } from "../../arrow/spark-type.js";
import type { Batch } from "../../columnar/vector.js";
import type { Settings } from "../../settings.js";
import { StructField, StructType } from "../../types/data-type.js";
import type { BinaryFile } from "../files/binary.js";
import { storedFieldIndex } from "../schema.js";
import { selfDescribingFormat } from "../self-describing.js";
import { storedSchema } from "../stored-schema.js";
import { openIpc } from "./ipc.js";
import { SCHEMA_KEY } from "./write.js";

export const arrowFormat = selfDescribingFormat({
  merges: ({ options }) => options.flag("mergeSchema", false),
  schemaOf(file) {
    const { fields, metadata } = openIpc(file).schema;
    const own = new StructType(fields.map((field) => new StructField(field.name, sparkType(field))));
    // Other tools pass metadata on while they change the columns.
    const stored = storedSchema(metadata.get(SCHEMA_KEY));
    return stored && withoutIntervalFields(stored) === withoutIntervalFields(own) ? stored : own;
  },
  batchesOf: (file, wanted, { settings }) => batchesOf(file, wanted, settings),
});

function withoutIntervalFields(schema: StructType): string {
  return JSON.stringify(schema, (key, value) => (key === "startField" || key === "endField" ? undefined : value));
}

function* batchesOf(file: BinaryFile, wanted: readonly StructField[], settings: Settings): Generator<Batch> {
  const reader = openIpc(file);
  const { fields } = reader.schema;
  const columns = wanted.map(({ name, dataType }) => {
    const at = storedFieldIndex(fields, name, settings);
    return { at, dataType, read: at < 0 ? undefined : columnReader(fields[at], dataType, settings) };
  });
  for (const { numRows: length, data } of reader) {
    if (length === 0) continue;
    const vectors = columns.map(
      ({ at, dataType, read }) => read?.(data.children[at], length) ?? readVector(() => null, length, dataType),
    );
    yield { length, columns: vectors };
  }
}
