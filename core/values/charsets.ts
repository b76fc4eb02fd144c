import { isUtf8 } from "node:buffer";
import { utf8Of } from "./binary-text.js";

/** Both directions replace what they cannot convert: by `?` in bytes, and by U+FFFD in text. */
export interface Charset {
  encode(text: string): Buffer;
  decode(bytes: Uint8Array): string;
  isValid(bytes: Uint8Array): boolean;
}

function singleByte(beyond: RegExp): Charset {
  const read = (bytes: Uint8Array) => Buffer.from(bytes).toString("latin1");
  return {
    encode: (text) => Buffer.from(text.replace(beyond, "?"), "latin1"),
    decode: (bytes) => read(bytes).replace(beyond, "\ufffd"),
    isValid: (bytes) => read(bytes).search(beyond) < 0,
  };
}

/** Without a fixed order, a byte order mark is read and dropped, and big-endian is assumed. */
function wideCharset(width: 2 | 4, order: "big" | "little" | "marked"): Charset {
  const MALFORMED = "\udc00";
  const read = (bytes: Uint8Array) => {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const unitAt = (i: number, little: boolean) =>
      width === 2 ? view.getUint16(i, little) : view.getUint32(i, little);
    const hasMark = (little: boolean) => order === "marked" && bytes.length >= width && unitAt(0, little) === 0xfeff;
    const little = order === "little" || hasMark(true);
    let text = "";
    for (let i = hasMark(little) ? width : 0; i + width <= bytes.length; i += width) {
      text += unitAt(i, little) > 0x10ffff ? MALFORMED : String.fromCodePoint(unitAt(i, little));
    }
    return bytes.length % width === 0 ? text : `${text.replace(/[\ud800-\udbff]$/, "")}${MALFORMED}`;
  };
  return {
    encode(text) {
      if (width === 4)
        return Buffer.from(Uint32Array.from([...text], (char) => char.codePointAt(0) ?? 0).buffer).swap32();
      const bytes = Buffer.from(order === "marked" && text ? `\ufeff${text}` : text, "utf16le");
      return order === "little" ? bytes : bytes.swap16();
    },
    decode: (bytes) => read(bytes).replace(/[\ud800-\udbff].?|\p{Cs}/gsu, "\ufffd"),
    isValid: (bytes) => !/\p{Cs}/u.test(read(bytes)),
  };
}

export const CHARSETS: ReadonlyMap<string, Charset> = new Map([
  ["utf-8", { encode: (text) => Buffer.from(text), decode: utf8Of, isValid: isUtf8 }],
  ["us-ascii", singleByte(/[\x80-\u{10ffff}]/gu)],
  ["iso-8859-1", singleByte(/[\u0100-\u{10ffff}]/gu)],
  ["utf-16", wideCharset(2, "marked")],
  ["utf-16be", wideCharset(2, "big")],
  ["utf-16le", wideCharset(2, "little")],
  ["utf-32", wideCharset(4, "marked")],
]);
