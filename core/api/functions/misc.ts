import type { Column, ColumnOrName } from "../column.js";
import { invoke, value } from "./invoke.js";

/** The name of a column's type. It is also exported as `typeof`, which JavaScript reserves. */
export function typeOf(column: ColumnOrName): Column {
  return invoke("typeof", column);
}

/** Null where the condition holds, and an error elsewhere. */
export function assert_true(condition: ColumnOrName, message?: Column | string): Column {
  return invoke("assert_true", condition, value(message));
}

/** Fails the query with a message. */
export function raise_error(message: Column | string): Column {
  return invoke("raise_error", value(message));
}

/** A random UUID for each row. */
export function uuid(): Column {
  return invoke("uuid");
}

/** A random string of letters and digits. */
export function randstr(length: ColumnOrName | number, seed?: ColumnOrName | number): Column {
  return invoke("randstr", length, seed);
}

/** A unique number for each row, which grows from row to row. */
export function monotonically_increasing_id(): Column {
  return invoke("monotonically_increasing_id");
}

/** The row's partition, which is 0 except on a cluster. */
export function spark_partition_id(): Column {
  return invoke("spark_partition_id");
}

/** The version of Spark whose answers the session gives. */
export function version(): Column {
  return invoke("version");
}

/** The name of the user who runs the query. */
export function current_user(): Column {
  return invoke("current_user");
}

/** Another name for `current_user`. */
export function user(): Column {
  return invoke("user");
}

/** Another name for `current_user`. */
export function session_user(): Column {
  return invoke("session_user");
}

/** The session's catalog. */
export function current_catalog(): Column {
  return invoke("current_catalog");
}

/** The session's schema. */
export function current_schema(): Column {
  return invoke("current_schema");
}

/** Another name for `current_schema`. */
export function current_database(): Column {
  return invoke("current_database");
}

/** Encrypts with a key of 16, 24 or 32 bytes, by default in GCM mode. */
export function aes_encrypt(
  input: ColumnOrName,
  key: ColumnOrName,
  mode?: ColumnOrName,
  padding?: ColumnOrName,
  iv?: ColumnOrName,
  aad?: ColumnOrName,
): Column {
  return invoke("aes_encrypt", input, key, mode, padding, iv, aad);
}

/** Decrypts what `aes_encrypt` gave. */
export function aes_decrypt(
  input: ColumnOrName,
  key: ColumnOrName,
  mode?: ColumnOrName,
  padding?: ColumnOrName,
  aad?: ColumnOrName,
): Column {
  return invoke("aes_decrypt", input, key, mode, padding, aad);
}

/** As `aes_decrypt`, but null when that fails. */
export function try_aes_decrypt(
  input: ColumnOrName,
  key: ColumnOrName,
  mode?: ColumnOrName,
  padding?: ColumnOrName,
  aad?: ColumnOrName,
): Column {
  return invoke("try_aes_decrypt", input, key, mode, padding, aad);
}

export { typeOf as typeof };
