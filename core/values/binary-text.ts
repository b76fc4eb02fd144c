function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function hexOf(bytes: Uint8Array): string {
  return bufferOf(bytes).toString("hex").toUpperCase();
}

/** Malformed bytes become U+FFFD. */
export function utf8Of(bytes: Uint8Array): string {
  return bufferOf(bytes).toString("utf8");
}

/** The spellings that `spark.sql.binaryOutputStyle` names. */
export const BINARY_STYLES: ReadonlyMap<string, (bytes: Uint8Array) => string> = new Map([
  ["UTF8", utf8Of],
  ["UTF-8", utf8Of],
  ["HEX", hexOf],
  ["HEX_DISCRETE", (bytes) => `[${hexOf(bytes).replace(/..(?!$)/g, "$& ")}]`],
  ["BASE64", (bytes) => bufferOf(bytes).toString("base64").replace(/=+$/, "")],
  ["BASIC", (bytes) => `[${Int8Array.from(bytes).join(", ")}]`],
]);
