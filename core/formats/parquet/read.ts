import { readVector } from "../../arrow/buffers.js";
import type { Batch } from "../../columnar/vector.js";
import type { StructField } from "../../types/data-type.js";
import type { BinaryFile } from "../files/binary.js";
import type { FileRead } from "../format.js";
import { storedFieldIndex } from "../schema.js";
import { selfDescribingFormat } from "../self-describing.js";
import { storedSchema } from "../stored-schema.js";
import { calendarOf } from "./calendar.js";
import { withRawArray } from "./chunks.js";
import { FILE, GROUP, propertiesOf, readFooter, SPARK_SCHEMA } from "./footer.js";
import { fieldsOf } from "./schema.js";
import { structOf } from "./spark-type.js";
import { decodeField, type Slices } from "./values.js";

/** A larger row group is decoded in parts. */
const MOST_ROWS_AT_ONCE = 2 ** 21;
const BATCH_ROWS = 2 ** 13;

export const parquetFormat = selfDescribingFormat({
  merges: ({ options, settings }) => options.flag("mergeSchema", settings.flag("spark.sql.parquet.mergeSchema", false)),
  schemaOf(file, { settings }) {
    const footer = readFooter(file);
    return storedSchema(propertiesOf(footer).get(SPARK_SCHEMA)) ?? structOf(fieldsOf(footer), settings);
  },
  batchesOf,
});

function* batchesOf(file: BinaryFile, wanted: readonly StructField[], read: FileRead): Generator<Batch> {
  const footer = readFooter(file);
  const stored = fieldsOf(footer);
  const fields = wanted.map(({ name }) => stored[storedFieldIndex(stored, name, read.settings)]);
  const decoding = { ...read, calendar: calendarOf(propertiesOf(footer), read) };
  for (const group of footer.structs(FILE.groups)) {
    const rows = group.number(GROUP.rows) ?? 0;
    for (let offset = 0; offset < rows; offset += MOST_ROWS_AT_ONCE) {
      const length = Math.min(MOST_ROWS_AT_ONCE, rows - offset);
      const columns = wanted.map(({ dataType }, i): Slices => {
        const field = fields[i];
        if (!field) return (start, end) => readVector(() => null, end - start, dataType);
        return withRawArray(file, group, field, [offset, length], (raw) => decodeField(raw, field, dataType, decoding));
      });
      for (let start = 0; start < length; start += BATCH_ROWS) {
        const end = Math.min(length, start + BATCH_ROWS);
        yield { length: end - start, columns: columns.map((slice) => slice(start, end)) };
      }
    }
  }
}
