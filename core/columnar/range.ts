import { SparkError } from "../errors.js";
import { LongType, StructField, StructType } from "../types/data-type.js";
import { addInts, type Int } from "../values/int.js";
import { builderOf } from "./builder.js";
import type { DataSource } from "./source.js";

const SCHEMA = new StructType([new StructField("id", LongType, false)]);
const BATCH_ROWS = 65_536n;

export function rangeSource(start: Int, end: Int, step: Int): DataSource {
  if (step === 0) throw new SparkError("FAILED_FUNCTION_CALL", "The step of a range cannot be 0.");
  const stride = BigInt(step);
  const count = (BigInt(end) - BigInt(start) + stride - (stride > 0n ? 1n : -1n)) / stride;
  return {
    description: `range(${start}, ${end}, ${step})`,
    schema: SCHEMA,
    *read(columns) {
      let next = start;
      for (let left = count; left > 0n; left -= BATCH_ROWS) {
        const length = Number(left < BATCH_ROWS ? left : BATCH_ROWS);
        const builder = builderOf(LongType, length);
        for (let i = 0; i < length && columns.length > 0; i++) {
          builder.append(next);
          next = addInts(next, step);
        }
        const vector = builder.finish();
        yield { length, columns: columns.map(() => vector) };
      }
    },
  };
}
