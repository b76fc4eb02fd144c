/** Splits text as Java's BreakIterator does. Intl.Segmenter follows other rules, for hyphens and numbers above all. */
import { notImplemented } from "../../errors.js";
import { literal } from "../../plan/build-expr.js";
import { ArrayType, StringType } from "../../types/data-type.js";
import { scalar } from "../define.js";

/** Java has further rules for these, and for Thai a dictionary. */
const UNSUPPORTED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{Cf}\u0964\u0965\u2029\u3000-\u303f\uff00-\uffef]`;

const SPACE = String.raw`[\t\r\f\n\u2028\p{Zs}]`;
const CLOSER = String.raw`\p{Pe}\p{Pf}"'`;
const OPENER = String.raw`[^\p{L}\p{N}\t\r\f\n\u2028\p{Zs}\p{Pe}\p{Pf}\p{Mn}\p{Me}!?.,]`;
const SENTENCE_END = [
  `[!?][!?.${CLOSER}]*${SPACE}*`,
  String.raw`\.[.${CLOSER}]*${SPACE}+(?=[\p{Lu}\p{Lt}\p{Lm}\p{Lo}])`,
  String.raw`\.[.${CLOSER}]*${SPACE}*(?=${OPENER}+\p{L})`,
  String.raw`\.[.${CLOSER}]*${SPACE}{2,}(?=\p{L})`,
].join("|");

/** Java breaks erratically at symbols that follow a period and start no word. */
const LOOSE_END = String.raw`\.[.${CLOSER}]*${SPACE}*(?!(?<=[.${CLOSER}])["'])${OPENER}+(?!${OPENER}|\p{L})`;

const LETTERS = String.raw`(?:[\p{L}\p{Mc}][\p{Mn}\p{Me}]*)+`;
const DIGITS = String.raw`(?:\p{N}[\p{Mn}\p{Me}]*)+`;
const WORD = String.raw`${LETTERS}(?:[\p{Pd}\p{Pc}\u2027"'.]${LETTERS})*`;
const NUMBER = String.raw`${DIGITS}(?:["',\u066b.]${DIGITS})*`;
const NUMBERS = String.raw`(?:${NUMBER}${WORD})*(?:${NUMBER}[%&¢\u066a‰‱]?)?`;
const TOKEN = String.raw`${WORD}${NUMBERS}|(?!¢)[\p{Sc}#.]${NUMBERS}|(?=\p{N})${NUMBERS}`;

function splitter() {
  const unsupported = new RegExp(`${UNSUPPORTED}|${LOOSE_END}`, "u");
  const sentence = new RegExp(`(?=.).*?(?:${SENTENCE_END}|$)`, "gsu");
  const token = new RegExp(TOKEN, "gu");
  return (text: string | null) => {
    if (text === null) return null;
    const found = unsupported.exec(text);
    if (found) throw notImplemented(`sentences of text with '${found[0]}'`);
    const wordsOf = (part: string) => (part.match(token) ?? []).filter((word) => /^[\p{L}\p{Nd}]/u.test(word));
    return (text.match(sentence) ?? []).map(wordsOf);
  };
}

const NO_LOCALE = literal("", StringType);

export const sentences = scalar({
  name: "sentences",
  params: [StringType, StringType, StringType],
  defaults: [NO_LOCALE, NO_LOCALE],
  returns: new ArrayType(new ArrayType(StringType, false), false),
  acceptsNull: true,
  nullable: true,
  kernel: splitter,
});
