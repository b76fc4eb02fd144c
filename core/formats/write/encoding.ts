import { notImplemented, SparkError } from "../../errors.js";
import { CHARSETS } from "../../values/charsets.js";
import type { Options } from "../options.js";

export interface TextEncoding {
  /** What a file starts with. */
  readonly mark: string;
  encode(text: string): Buffer;
}

export function textEncoder(options: Options): TextEncoding {
  const written = options.text("encoding", "charset") ?? "utf-8";
  const name = written.toLowerCase().replace(/^utf(?=\d)/, "utf-");
  // A file is encoded in pieces, and only the first may have the byte order mark.
  const charset = CHARSETS.get(name === "utf-16" ? "utf-16be" : name);
  if (!charset) throw notImplemented(`writing in ${written}`, `Use one of ${[...CHARSETS.keys()].join(", ")}.`);
  const fits = (text: string) => name.startsWith("utf") || charset.decode(charset.encode(text)) === text;
  return {
    mark: name === "utf-16" ? "\ufeff" : "",
    encode(text) {
      if (fits(text)) return charset.encode(text);
      const message = `${written} has no '${[...text].find((character) => !fits(character))}'. Write UTF-8 instead.`;
      throw new SparkError("MALFORMED_CHARACTER_CODING", message);
    },
  };
}
