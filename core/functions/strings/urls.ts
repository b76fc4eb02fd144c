import { SparkError } from "../../errors.js";
import { StringType } from "../../types/data-type.js";
import { hexOf } from "../../values/binary-text.js";
import { scalar } from "../define.js";
import type { FunctionDefinition } from "../definition.js";
import { regexOf } from "./matching.js";
import { parseUri } from "./uri.js";

function urlEncode(text: string): string {
  return text.replace(/[^\w.* -]+/g, (run) => hexOf(Buffer.from(run)).replace(/../g, "%$&")).replaceAll(" ", "+");
}

/** Java reads an escape as a signed number, so it lets `%+1` and `%-0` pass. */
function urlDecode(text: string): string | undefined {
  if (/%(?![\da-f+][\da-f]|-0)/i.test(text)) return undefined;
  return text.replace(/(?:%..)+|\+/g, (run) =>
    run === "+" ? " " : Buffer.from(run.replaceAll("%", "").replace(/[-+]/g, "0"), "hex").toString(),
  );
}

function decoder(name: string): FunctionDefinition {
  const fail = (text: string) => {
    if (name.startsWith("try_")) return null;
    throw new SparkError("CANNOT_DECODE_URL", `In '${text}', a % is not followed by two hexadecimal digits.`);
  };
  return scalar({
    name,
    params: [StringType],
    returns: StringType,
    nullable: true,
    kernel: () => (text: string) => urlDecode(text) ?? fail(text),
  });
}

function urlPart(url: string, part: string, key: string | undefined, strict: boolean): string | null {
  if (key !== undefined && part !== "QUERY") return null;
  const parts = parseUri(url);
  if (!parts && strict)
    throw new SparkError("INVALID_URL", `'${url}' is not a valid URL. try_parse_url gives NULL instead.`);
  const text = parts?.get(part) ?? null;
  if (key === undefined || text === null) return text;
  // Spark reads the key as a regular expression.
  const regex = regexOf(`(&|^)${key}=([^&]*)`);
  const match = regex.find(text);
  return match && regex.group(match, 2);
}

function parser(name: string): FunctionDefinition {
  return scalar({
    name,
    params: [StringType, StringType, StringType],
    optional: 1,
    returns: StringType,
    nullable: true,
    kernel:
      ({ settings }) =>
      (url: string, part: string, key?: string) =>
        urlPart(url, part, key, settings.ansi && name === "parse_url"),
  });
}

export const urls: readonly FunctionDefinition[] = [
  scalar({ name: "url_encode", params: [StringType], returns: StringType, nullable: true, kernel: () => urlEncode }),
  decoder("url_decode"),
  decoder("try_url_decode"),
  parser("parse_url"),
  parser("try_parse_url"),
];
