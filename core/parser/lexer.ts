import { ParseException } from "../errors.js";
import { describeOrigin } from "../syntax/origin.js";

export interface Token {
  readonly kind: "word" | "quotedName" | "string" | "number" | "symbol" | "end";
  /** A name without its quotes, a string's value, or anything else as it was written. */
  readonly text: string;
  /** What the grammar matches: a word in upper case or a symbol. It is empty for other tokens. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
}

export interface LexerOptions {
  readonly doubleQuotedNames?: boolean;
  readonly keepBackslashes?: boolean;
}

const SPACE = /(?:[\s\u0085]+|--(?:\\\n|[^\r\n])*)+/y;
const NUMBER = /(?:(?:\d+\.\d*|\.\d+|\d+)(?:e[+-]?\d+)?(?:bd|d|f)?|\d+[lsy])(?!\w)/iy;
const WORD = /\w+(?![\w\x80-\uffff])/y;
// A `>` stays single, because `>>` may close two types. The expression parser joins shifts.
const SYMBOL = /<=>|<>|<=|>=|<<|==|!=|!>|!<|=>|->|::|\|\||\|>|[\s\S]/y;
const COMMENT_MARK = /\/\*|\*\//g;
const ESCAPE = /\\(?:u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8}|[01][0-7]{2}|[\s\S])|''|""/g;
const ESCAPED: Readonly<Record<string, string>> = {
  0: "\0",
  b: "\b",
  n: "\n",
  r: "\r",
  t: "\t",
  Z: "\x1a",
  "%": "\\%",
  _: "\\_",
};

export function parseError(errorClass: string, message: string, sql: string, offset: number): ParseException {
  return new ParseException(errorClass, `${message} ${describeOrigin({ sql, offset })}`);
}

/** Splits SQL text into tokens, the last of kind "end". Comments and hints are dropped. */
export function tokenize(sql: string, options: LexerOptions): Token[] {
  const tokens: Token[] = [];
  for (let at = skipSpace(sql, 0); at < sql.length; ) {
    const token = tokenAt(sql, at, options);
    tokens.push(token);
    at = skipSpace(sql, token.end);
  }
  tokens.push({ kind: "end", text: "", key: "", start: sql.length, end: sql.length });
  return tokens;
}

function matchAt(pattern: RegExp, sql: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(sql)?.[0] ?? "";
}

function skipSpace(sql: string, from: number): number {
  let at = from + matchAt(SPACE, sql, from).length;
  while (sql.startsWith("/*", at)) {
    COMMENT_MARK.lastIndex = at + 2;
    for (let depth = 1; depth > 0; ) {
      const mark = COMMENT_MARK.exec(sql);
      if (!mark) throw parseError("UNCLOSED_BRACKETED_COMMENT", "This comment is never closed with */.", sql, at);
      if (mark[0] === "*/") depth--;
      else if (sql[COMMENT_MARK.lastIndex] !== "+") depth++;
    }
    at = COMMENT_MARK.lastIndex + matchAt(SPACE, sql, COMMENT_MARK.lastIndex).length;
  }
  return at;
}

function tokenAt(sql: string, start: number, options: LexerOptions): Token {
  const first = sql[start];
  const isRaw = (first === "r" || first === "R") && (sql[start + 1] === "'" || sql[start + 1] === '"');
  const quoted = isRaw ? rawStringAt(sql, start) : "'\"`".includes(first) && quotedAt(sql, start, options);
  if (quoted) return quoted;
  const number = matchAt(NUMBER, sql, start);
  if (number) return { kind: "number", text: number, key: "", start, end: start + number.length };
  // The Unicode pattern is slow to compile, so plain text never reaches it.
  const mayBeWord = first > "\x7f" || /\w/.test(first);
  const word = matchAt(WORD, sql, start) || (mayBeWord ? matchAt(/[\p{L}\w]+/uy, sql, start) : "");
  const text = word || matchAt(SYMBOL, sql, start);
  return { kind: word ? "word" : "symbol", text, key: text.toUpperCase(), start, end: start + text.length };
}

function rawStringAt(sql: string, start: number): Token | undefined {
  const close = sql.indexOf(sql[start + 1], start + 2);
  return close < 0 ? undefined : { kind: "string", text: sql.slice(start + 2, close), key: "", start, end: close + 1 };
}

/** Undefined when the quote is never closed. It then becomes a symbol, which only SET's free text may hold. */
function quotedAt(sql: string, start: number, options: LexerOptions): Token | undefined {
  const quote = sql[start];
  const isName = quote === "`" || (quote === '"' && options.doubleQuotedNames);
  for (let at = start + 1; at < sql.length; at++) {
    if ((sql[at] === "\\" && !isName) || (sql[at] === quote && sql[at + 1] === quote)) {
      at++;
    } else if (sql[at] === quote) {
      const body = sql.slice(start + 1, at);
      const text = isName || options.keepBackslashes ? body.replaceAll(quote + quote, quote) : decode(body, quote);
      return { kind: isName ? "quotedName" : "string", text, key: "", start, end: at + 1 };
    }
  }
  return undefined;
}

function decode(body: string, quote: string): string {
  return body.replace(ESCAPE, (sequence) => {
    if (sequence[0] !== "\\") return sequence[0] === quote ? quote : sequence;
    if (sequence.length === 2) return ESCAPED[sequence[1]] ?? sequence[1];
    const code = sequence.length === 4 ? Number.parseInt(sequence.slice(1), 8) : Number.parseInt(sequence.slice(2), 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : "?";
  });
}
