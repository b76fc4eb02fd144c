import { statementsOf } from "../statements.js";

const SQL_WORDS =
  `add alter analyze cache clear comment create declare delete desc describe drop execute explain from insert
  merge refresh reset select set show table truncate uncache update use values with`.split(/\s+/);

const JAVASCRIPT_WORDS = /^(?:async|await|class|const|do|export|function|import|let|new|throw|typeof|var|void)$/;
const LEADING_COMMENTS = /^(?:\s|\/\*[\s\S]*?\*\/)*/;

/** Tells SQL from JavaScript by how an entry starts. */
export function isSql(entry: string): boolean {
  const text = entry.replace(LEADING_COMMENTS, "");
  if (/^--(?:\s|$)/.test(text) || /^[(\s]*(?:select|values|with)\b(?!\s*(?:\.\D|=|,))/i.test(text)) return true;
  const [, word = "", rest = ""] = /^([a-z]+)\b([\s\S]*)/i.exec(text) ?? [];
  if (SQL_WORDS.includes(word.toLowerCase())) return !/^\(|^\s*[.=[]/.test(rest);
  // Two words in a row are no JavaScript, so a misspelt keyword gets SQL's error.
  return /^ +(?!(?:in|instanceof|as|satisfies)\b)[\w'"]/.test(rest) && !JAVASCRIPT_WORDS.test(word);
}

/** SQL goes on until a semicolon. */
export function isCompleteSql(entry: string): boolean {
  return [...statementsOf(entry)].every(({ isClosed }) => isClosed);
}
