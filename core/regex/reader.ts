import { notImplemented, SparkError } from "../errors.js";

/** Java's inline flags: i, d, m, s, u, x and U. */
export type Flags = ReadonlySet<string>;

/** A cursor over the text of a Java regular expression. */
export class PatternReader {
  position = 0;
  flags: Flags = new Set();
  private readonly text: string;

  constructor(private readonly pattern: string) {
    // A \Q...\E section becomes escapes, so that nothing else has to know of it.
    const escaped = (quoted: string) => [...quoted].map((char) => `\\x{${codeOf(char).toString(16)}}`).join("");
    this.text = pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (all, quoted) =>
      quoted === undefined ? all : escaped(quoted),
    );
  }

  /** Consumes what a sticky expression matches here, with no regard for comments. */
  take(expression: RegExp): RegExpExecArray | undefined {
    expression.lastIndex = this.position;
    const match = expression.exec(this.text) ?? undefined;
    if (match) this.position = expression.lastIndex;
    return match;
  }

  /** The next character that counts, or "" at the end. */
  peek(): string {
    if (this.flags.has("x")) this.take(/(?:[ \t-\r]|#[^\n\r]*)*/y);
    return this.text[this.position] ?? "";
  }

  accept(word: string): boolean {
    this.peek();
    const found = this.text.startsWith(word, this.position);
    if (found) this.position += word.length;
    return found;
  }

  nextCode(): number {
    return codeOf(this.take(/./suy)?.[0] ?? this.fail("it ends too soon"));
  }

  fail(reason: string): never {
    const message = `The regular expression '${this.pattern}' is not valid: ${reason}.`;
    throw new SparkError("INVALID_PARAMETER_VALUE.PATTERN", message);
  }

  refuse(what: string): never {
    throw notImplemented(`${what} in the regular expression '${this.pattern}'`);
  }
}

export function codeOf(char: string): number {
  return char.codePointAt(0) ?? 0;
}

/** JavaScript source for one code point, valid inside a class and outside. */
export function codeSource(code: number): string {
  const char = String.fromCodePoint(code);
  return /\w/.test(char) ? char : `\\u{${code.toString(16)}}`;
}
