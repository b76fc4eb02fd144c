import type { Column, ColumnOrName } from "../column.js";
import type { Columns } from "../terms.js";
import { invoke } from "./invoke.js";

/** Spark's 32-bit Murmur3 hash of the columns. */
export function hash(...columns: Columns): Column {
  return invoke("hash", ...columns.flat());
}

/** Spark's 64-bit xxHash of the columns. */
export function xxhash64(...columns: Columns): Column {
  return invoke("xxhash64", ...columns.flat());
}

/** The MD5 digest, in hexadecimal. */
export function md5(column: ColumnOrName): Column {
  return invoke("md5", column);
}

/** The SHA-1 digest, in hexadecimal. */
export function sha1(column: ColumnOrName): Column {
  return invoke("sha1", column);
}

/** Another name for `sha1`. */
export function sha(column: ColumnOrName): Column {
  return invoke("sha", column);
}

/** The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal. */
export function sha2(column: ColumnOrName, bits: number): Column {
  return invoke("sha2", column, bits);
}

/** The CRC-32 checksum, as a long. */
export function crc32(column: ColumnOrName): Column {
  return invoke("crc32", column);
}
