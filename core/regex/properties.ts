/** Java's named character classes, each as the inside of a JavaScript class. */
import type { PatternReader } from "./reader.js";

const UNICODE_WORD = String.raw`\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}`;
const CASED = String.raw`\p{Lowercase}\p{Uppercase}\p{Lt}`;

/** The ASCII meaning, and where it is known, the one under the flag U. */
const POSIX: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    Lower: ["a-z", "\\p{Lowercase}"],
    Upper: ["A-Z", "\\p{Uppercase}"],
    ASCII: ["\\x00-\\x7f", "\\x00-\\x7f"],
    Alpha: ["a-zA-Z", "\\p{Alphabetic}"],
    Digit: ["0-9", "\\p{Nd}"],
    Alnum: ["a-zA-Z0-9", "\\p{Alphabetic}\\p{Nd}"],
    Punct: ["\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e", "\\p{P}"],
    Graph: ["\\x21-\\x7e"],
    Print: ["\\x20-\\x7e"],
    Blank: [" \\t", "\\p{Zs}\\t"],
    Cntrl: ["\\x00-\\x1f\\x7f", "\\p{Cc}"],
    XDigit: ["0-9a-fA-F", "\\p{Nd}\\p{Hex_Digit}"],
    Space: [" \\t-\\r", "\\p{White_Space}"],
  }),
);

const JAVA_METHODS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    javaLowerCase: "\\p{Lowercase}",
    javaUpperCase: "\\p{Uppercase}",
    javaTitleCase: "\\p{Lt}",
    javaAlphabetic: "\\p{Alphabetic}",
    javaIdeographic: "\\p{Ideographic}",
    javaDigit: "\\p{Nd}",
    javaLetter: "\\p{L}",
    javaLetterOrDigit: "\\p{L}\\p{Nd}",
    javaSpaceChar: "\\p{Z}",
    javaISOControl: "\\p{Cc}",
    javaWhitespace: "\\t-\\r\\x1c-\\x20\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000",
  }),
);

/** What may follow `Is`, in lower case and without underscores. */
const BINARY_PROPERTIES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    alphabetic: "\\p{Alphabetic}",
    assigned: "\\p{Assigned}",
    control: "\\p{Cc}",
    hexdigit: "\\p{Nd}\\p{Hex_Digit}",
    ideographic: "\\p{Ideographic}",
    joincontrol: "\\p{Join_Control}",
    letter: "\\p{L}",
    lowercase: "\\p{Lowercase}",
    uppercase: "\\p{Uppercase}",
    titlecase: "\\p{Lt}",
    punctuation: "\\p{P}",
    whitespace: "\\p{White_Space}",
    word: UNICODE_WORD,
  }),
);

/** The class of `\d`, `\s`, `\w`, `\h` or `\v`. */
export function shorthandClass(letter: string, unicode: boolean): string {
  if (letter === "h") return " \\t\\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000";
  if (letter === "v") return "\\n-\\r\\x85\\u2028\\u2029";
  if (letter === "w") return unicode ? UNICODE_WORD : "\\w";
  if (letter === "d") return unicode ? "\\p{Nd}" : "\\d";
  return unicode ? "\\p{White_Space}" : " \\t-\\r";
}

/** The class of `\p{name}`. */
export function propertyClass(name: string, reader: PatternReader): string {
  const body = lookUp(name, reader);
  if (!reader.flags.has("i")) return body;
  if (body === "a-z" || body === "A-Z") return "a-zA-Z";
  return /^\\p\{L[lut]\}$/.test(body) ? "\\p{LC}" : /^\\p\{(Low|Upp)ercase\}$/.test(body) ? CASED : body;
}

function lookUp(name: string, reader: PatternReader): string {
  const [, prefix = "", rest] = /^(Is|In|\w+=)?(.*)$/s.exec(name) ?? [];
  const key = prefix.toLowerCase();
  const category = /^[LMNPSZC][a-zC]?$/.test(rest) ? known(rest) : undefined;
  const script = () => known(`Script=${rest.toLowerCase().replace(/(?:^|_)./g, (start) => start.toUpperCase())}`);
  const posix = POSIX.get(rest);
  let body: string | undefined;
  if (key === "") body = category ?? JAVA_METHODS.get(rest) ?? posix?.[Number(reader.flags.has("U"))];
  else if (key === "gc=" || key === "general_category=") body = category;
  else if (key === "sc=" || key === "script=") body = script();
  else if (key === "is")
    body = BINARY_PROPERTIES.get(rest.toLowerCase().replaceAll("_", "")) ?? posix?.[1] ?? category ?? script();
  if (body !== undefined) return body;
  const javaMayKnow = posix || /^(in|blk=|block=)$/.test(key) || /^(java|L[D1]$|all$|Noncharacter)/i.test(rest);
  return javaMayKnow ? reader.refuse(`the class \\p{${name}}`) : reader.fail(`there is no class named ${name}`);
}

function known(property: string): string | undefined {
  if (!/^[\w=]+$/.test(property)) return undefined;
  try {
    return new RegExp(`\\p{${property}}`, "u").source;
  } catch {
    return undefined;
  }
}
