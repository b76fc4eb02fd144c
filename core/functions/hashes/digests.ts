import { BinaryType, IntegerType, LongType, StringType } from "../../types/data-type.js";
import { scalar } from "../define.js";

/** Node's crypto and zlib take some milliseconds to load, so they wait for a query that needs them. */
function digester(): (algorithm: string, data: Uint8Array) => string {
  const { hash } = process.getBuiltinModule("node:crypto");
  return (algorithm, data) => hash(algorithm, data, "hex");
}

function digest(name: string, aliases: string[] = []) {
  return scalar({
    name,
    aliases,
    params: [BinaryType],
    returns: StringType,
    kernel: () => digester().bind(undefined, name),
  });
}

const SHA2_BITS = [224, 256, 384, 512];

export const digests = [
  digest("md5"),
  digest("sha1", ["sha"]),
  scalar({
    name: "sha2",
    params: [BinaryType, IntegerType],
    returns: StringType,
    nullable: true,
    kernel() {
      const hex = digester();
      return (data: Uint8Array, bits: number) =>
        bits === 0 || SHA2_BITS.includes(bits) ? hex(`sha${bits || 256}`, data) : null;
    },
  }),
  scalar({
    name: "crc32",
    params: [BinaryType],
    returns: LongType,
    kernel: () => process.getBuiltinModule("node:zlib").crc32,
  }),
];
