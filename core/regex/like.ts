import { AnalysisException } from "../errors.js";
import { codeOf, codeSource } from "./reader.js";

/** The characters between two `%`, with null for `_`. */
type Segment = (string | null)[];

function segmentsOf(pattern: string, escapeChar: string): Segment[] {
  const segments: Segment[] = [[]];
  const chars = [...pattern];
  for (let i = 0; i < chars.length; i++) {
    const segment = segments[segments.length - 1];
    if (chars[i] === escapeChar) {
      const next = chars[++i];
      if (next !== "_" && next !== "%" && next !== escapeChar) {
        const message = `In the LIKE pattern '${pattern}', ${escapeChar} must come before _, % or another ${escapeChar}.`;
        throw new AnalysisException(`INVALID_FORMAT.${next ? "ESC_IN_THE_MIDDLE" : "ESC_AT_THE_END"}`, message);
      }
      segment.push(next);
    } else if (chars[i] === "%") segments.push([]);
    else segment.push(chars[i] === "_" ? null : chars[i]);
  }
  return segments;
}

export function likeMatcher(pattern: string, escapeChar: string): (text: string) => boolean {
  const segments = segmentsOf(pattern, escapeChar);
  if (segments.some((segment) => segment.includes(null))) return wildcardMatcher(segments);
  const [first, ...middle] = segments.map((segment) => segment.join(""));
  const last = middle.pop();
  if (last === undefined) return (text) => text === first;
  return (text) => {
    if (!text.startsWith(first)) return false;
    let position = first.length;
    for (const part of middle) {
      const found = text.indexOf(part, position);
      if (found < 0) return false;
      position = found + part.length;
    }
    return text.length - last.length >= position && text.endsWith(last);
  };
}

/** Each middle segment takes its first place for good, so that many `%` cannot make the search backtrack. */
function wildcardMatcher(segments: readonly Segment[]): (text: string) => boolean {
  const parts = segments.map((segment, i) => {
    const source = segment.map((char) => (char === null ? "." : codeSource(codeOf(char)))).join("");
    return i === 0 ? source : i === segments.length - 1 ? `.*${source}` : `(?=(.*?${source}))(?:\\${i})`;
  });
  const expression = new RegExp(`^${parts.join("")}$`, "su");
  return (text) => expression.test(text);
}
