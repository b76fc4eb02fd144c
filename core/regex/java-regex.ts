import { notImplemented, SparkError } from "../errors.js";
import { type Translation, translate } from "./translate.js";

/** A regular expression with the syntax and the behaviour of `java.util.regex`. */
export class JavaRegex {
  private readonly translation: Translation;
  private readonly expression: RegExp;

  constructor(private readonly pattern: string) {
    this.translation = translate(pattern);
    this.expression = new RegExp(this.translation.source, "gu");
  }

  get groupCount(): number {
    return this.translation.indexes.length - 1;
  }

  test(text: string): boolean {
    this.expression.lastIndex = 0;
    return this.expression.test(text);
  }

  find(text: string, start = 0): RegExpExecArray | null {
    this.expression.lastIndex = start;
    return this.expression.exec(text);
  }

  findAll(text: string): RegExpExecArray[] {
    const matches: RegExpExecArray[] = [];
    for (let match = this.find(text); match; ) {
      matches.push(match);
      // After an empty match Java moves on by one UTF-16 unit, and so cuts such a character in two.
      if (match[0] === "" && (text.codePointAt(match.index) ?? 0) > 0xffff) {
        throw notImplemented(
          `an empty match of '${this.pattern}' before a character beyond U+FFFF`,
          "Make the pattern match at least one character.",
        );
      }
      match = this.find(text, match.index + (match[0].length || 1));
    }
    return matches;
  }

  /** A group's text, which is empty when the group took no part in the match. */
  group(match: RegExpExecArray, group: number): string {
    const { indexes, cleared, unreliable } = this.translation;
    const text = match[indexes[group]];
    if (unreliable.has(group) || (text === undefined && cleared.has(group))) {
      const what = `reading group ${group} of '${this.pattern}', whose text depends on how Java searches`;
      throw notImplemented(what, "Put a group around the whole repetition or lookaround instead.");
    }
    return text ?? "";
  }

  /** In `replacement`, `$1` and `${name}` stand for groups, and a backslash protects the next character. */
  replaceAll(text: string, replacement: string): string {
    const mayCutPair = this.translation.canBeEmpty && replacement !== "" && /[\ud800-\udbff]/.test(text);
    if (!mayCutPair && !/[$\\]/.test(replacement)) return text.replace(this.expression, replacement);
    let parts: (string | number)[] | undefined;
    let result = "";
    let end = 0;
    for (const match of this.findAll(text)) {
      parts ??= this.replacementParts(replacement);
      result += text.slice(end, match.index);
      for (const part of parts) result += typeof part === "string" ? part : this.group(match, part);
      end = match.index + match[0].length;
    }
    return result + text.slice(end);
  }

  /** At most `limit` parts, if that is positive. Empty parts at the end are kept. */
  split(text: string, limit = -1): string[] {
    const parts: string[] = [];
    let start = 0;
    for (const match of this.findAll(text)) {
      if (parts.length === limit - 1) break;
      if (match.index === 0 && match[0] === "") continue;
      parts.push(text.slice(start, match.index));
      start = match.index + match[0].length;
    }
    parts.push(text.slice(start));
    return parts;
  }

  private replacementParts(replacement: string): (string | number)[] {
    const tokens = replacement.matchAll(/\\(.)|\$(\d+)|\$\{(\w+)\}|([^$\\]+)|./gs);
    return [...tokens].flatMap(([token, escaped, digits, name, plain]) => {
      if (escaped ?? plain) return escaped ?? plain;
      // A group's number takes as many digits as still name a group.
      let length = digits?.length ?? 0;
      while (length > 1 && Number(digits.slice(0, length)) > this.groupCount) length--;
      const group = digits ? Number(digits.slice(0, length)) : this.translation.names.get(name);
      if (group !== undefined && group <= this.groupCount) return [group, digits?.slice(length) ?? ""];
      const message = `In the replacement '${replacement}', ${token} is no group of '${this.pattern}'. Write \\$ for a dollar sign and \\\\ for a backslash.`;
      throw new SparkError("INVALID_REGEXP_REPLACE", message);
    });
  }
}
