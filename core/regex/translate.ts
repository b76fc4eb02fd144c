import { literalSource, readClass, readEscape } from "./characters.js";
import { shorthandClass } from "./properties.js";
import { PatternReader } from "./reader.js";

export interface Translation {
  /** For a RegExp with the flag u. */
  readonly source: string;
  readonly canBeEmpty: boolean;
  /** JavaScript's number for each of Java's groups, from group 0. */
  readonly indexes: readonly number[];
  readonly names: ReadonlyMap<string, number>;
  /** Groups in a loop, which JavaScript clears on each pass while Java keeps an earlier pass's text. */
  readonly cleared: ReadonlySet<number>;
  /** Groups whose text may differ from Java's, such as those in a loop whose body can match nothing. */
  readonly unreliable: ReadonlySet<number>;
}

interface Fragment {
  readonly source: string;
  readonly canBeEmpty: boolean;
  /** It may match nothing before it has tried every way to match something. */
  readonly prefersEmpty?: boolean;
}

/** Stand for the start of one of Java's groups and of a helper group, until all are known and can be numbered. */
const CAPTURE = "§";
const HELPER = "¶";

const NOT_INSIDE_CRLF = "(?!(?<=\\r)\\n)";

/** Rewrites a Java regular expression for JavaScript's engine, or refuses where the two would differ. */
export function translate(pattern: string): Translation {
  return new Translator(new PatternReader(pattern)).run();
}

class Translator {
  private groupCount = 0;
  private helperCount = 0;
  private lookbehinds = 0;
  private readonly names = new Map<string, number>();
  private readonly closed = new Set<number>();
  /** Groups that may have matched nothing by this point of the pattern. */
  private readonly optional = new Set<number>();
  private readonly cleared = new Set<number>();
  private readonly unreliable = new Set<number>();

  constructor(private readonly reader: PatternReader) {}

  run(): Translation {
    const { source: marked, canBeEmpty } = this.alternatives();
    if (this.reader.peek() !== "") this.reader.fail("a ) has no ( before it");
    const markers = marked.match(/[§¶]/g) ?? [];
    const indexes = [0, ...markers.flatMap((marker, i) => (marker === CAPTURE ? i + 1 : []))];
    const source = marked.replace(/[§¶]/g, "(").replace(/«(\d+)»/g, (_, group) => `(?:\\${indexes[group]})`);
    return { source, canBeEmpty, indexes, names: this.names, cleared: this.cleared, unreliable: this.unreliable };
  }

  private groupsAfter(count: number): number[] {
    return Array.from({ length: this.groupCount - count }, (_, i) => count + i + 1);
  }

  private markOptional(after: number): void {
    for (const group of this.groupsAfter(after)) this.optional.add(group);
  }

  private alternatives(): Fragment {
    const before = this.groupCount;
    const branches = [this.sequence()];
    while (this.reader.accept("|")) {
      this.markOptional(before);
      branches.push(this.sequence());
      this.markOptional(before);
    }
    return {
      source: branches.map((branch) => branch.source).join("|"),
      canBeEmpty: branches.some((branch) => branch.canBeEmpty),
      prefersEmpty: branches.some((branch, i) => (i < branches.length - 1 ? branch.canBeEmpty : branch.prefersEmpty)),
    };
  }

  private sequence(): Fragment {
    const parts: Fragment[] = [];
    while (!["", "|", ")"].includes(this.reader.peek())) {
      const before = this.groupCount;
      const atom = this.atom();
      if (atom) parts.push(this.quantified(atom, before));
    }
    const canBeEmpty = parts.every((part) => part.canBeEmpty);
    const prefersEmpty = canBeEmpty && parts.some((part) => part.prefersEmpty);
    return { source: parts.map((part) => part.source).join(""), canBeEmpty, prefersEmpty };
  }

  private quantified(atom: Fragment, groupsBefore: number): Fragment {
    const { reader } = this;
    reader.peek();
    const match = reader.take(/[*+?]|\{(\d+)(?:,(\d*))?\}/y);
    if (!match) return atom;
    const [count, low, high = low] = match;
    const min = Number(low ?? count === "+");
    const max = count === "?" ? 1 : high ? Number(high) : Number.POSITIVE_INFINITY;
    if (max < min) reader.fail(`the count ${count} runs backward`);
    for (const group of max > 1 ? this.groupsAfter(groupsBefore) : []) {
      if (this.optional.has(group)) this.cleared.add(group);
      if (atom.canBeEmpty && max > min) this.unreliable.add(group);
    }
    if (min === 0) this.markOptional(groupsBefore);
    const canBeEmpty = atom.canBeEmpty || min === 0;
    if (reader.accept("?")) return { source: `(?:${atom.source})${count}?`, canBeEmpty, prefersEmpty: canBeEmpty };
    // Java ends a loop at a pass that matches nothing, and JavaScript looks for a longer pass.
    if (atom.prefersEmpty && max > Math.max(min, 1))
      reader.refuse("repeating a part that first tries to match nothing");
    const source = atom.canBeEmpty && min === 0 && max === 1 ? `(?:${atom.source}|)` : `(?:${atom.source})${count}`;
    if (reader.accept("+")) return { source: this.atomic(source), canBeEmpty };
    return { source, canBeEmpty, prefersEmpty: atom.prefersEmpty };
  }

  /** A lookahead never gives back what it matched, and a reference then consumes it. */
  private atomic(source: string): string {
    if (this.lookbehinds > 0) this.reader.refuse("a possessive part inside a lookbehind");
    const name = `h${this.helperCount++}`;
    return `(?=${HELPER}?<${name}>${source}))\\k<${name}>`;
  }

  /** Undefined for what matches nothing, such as a group that only sets flags. */
  private atom(): Fragment | undefined {
    const { reader } = this;
    const { flags } = reader;
    const character = (source: string) => ({ source, canBeEmpty: false });
    // Java reads a count with nothing before it as repeating nothing.
    if (reader.take(/\{\d+(,\d*)?\}[?+]?/y)) return undefined;
    if ("*+?{".includes(reader.peek())) reader.fail(`${reader.peek()} has nothing to repeat, or a wrong count`);
    if (reader.accept("(")) return this.group();
    if (reader.accept("[")) return character(readClass(reader));
    if (reader.accept(".")) return character(flags.has("s") ? "[^]" : `[^${this.lineEnds()}]`);
    const anchor = reader.take(/[$^]|\\[AZzBb]/y)?.[0];
    if (anchor) return { source: this.anchor(anchor), canBeEmpty: true };
    if (reader.take(/\\[GX]/y)) reader.refuse("\\G and \\X");
    if (reader.accept("\\R")) {
      // Under a count, Java never goes back to take only half of a CRLF.
      const guard = reader.take(/(?=[*+?{])/y) ? "(?!\\r\\n)" : "";
      return character(`(?:\\r\\n|${guard}[${shorthandClass("v", false)}])`);
    }
    if (reader.take(/\\(?=[1-9k])/y)) return { source: `«${this.reference()}»`, canBeEmpty: true };
    const item = reader.accept("\\") ? readEscape(reader) : reader.nextCode();
    return character(typeof item === "string" ? item : literalSource(item, flags));
  }

  private lineEnds(): string {
    return this.reader.flags.has("d") ? "\\n" : "\\n\\r\\x85\\u2028\\u2029";
  }

  private anchor(anchor: string): string {
    const { flags } = this.reader;
    const lineEnd = `[${this.lineEnds()}]`;
    const [crlf, whole] = flags.has("d") ? ["", ""] : ["\\r\\n|", NOT_INSIDE_CRLF];
    if (anchor === "\\b" || anchor === "\\B") {
      // Up to Java 18, a letter or digit of any script is part of a word here, and so are the marks on it.
      const word = flags.has("U")
        ? `[${shorthandClass("w", true)}]`
        : "(?:[\\p{L}\\p{Nd}_]|\\p{Mn}(?<=[\\p{L}\\p{Nd}]\\p{Mn}+))";
      const [same, other] = anchor === "\\b" ? "!=" : "=!";
      return `(?:(?<=${word})(?${same}${word})|(?<!${word})(?${other}${word}))`;
    }
    if (flags.has("m") && anchor === "^") return `(?<=^|${lineEnd})${whole}(?!$)`;
    if (flags.has("m") && anchor === "$") return `(?=${lineEnd}|$)${whole}`;
    if (anchor === "^" || anchor === "\\A") return "^";
    return anchor === "\\z" ? "$" : `(?=(?:${crlf}${lineEnd})?$)${whole}`;
  }

  private reference(): number {
    const { reader } = this;
    let group: number;
    if (reader.accept("k")) {
      group = this.names.get(reader.take(/<(\w+)>/y)?.[1] ?? "") ?? reader.fail("\\k names no earlier group");
    } else {
      group = reader.nextCode() - 48;
      while (/\d/.test(reader.peek()) && group * 10 + Number(reader.peek()) <= this.groupCount) {
        group = group * 10 + reader.nextCode() - 48;
      }
    }
    // A reference to an unset group fails in Java, and matches nothing in JavaScript.
    if (!this.closed.has(group) || this.optional.has(group)) reader.refuse("a reference to a group that may be unset");
    if (reader.flags.has("i")) reader.refuse("a reference that ignores case");
    return group;
  }

  private group(): Fragment | undefined {
    const { reader } = this;
    const outerFlags = reader.flags;
    const before = this.groupCount;
    const switches = reader.take(/\?([idmsuxU]*)(?:-([idmsuxU]*))?([:)])/y);
    if (switches) {
      reader.flags = new Set([...outerFlags, ...switches[1]].filter((flag) => !switches[2]?.includes(flag)));
      if (switches[3] === ")") return undefined;
    }
    const kind = switches ? "?:" : (reader.take(/\?(?:<?[=!]|>)/y)?.[0] ?? this.openCapture());
    const behind = Number(kind.startsWith("?<"));
    this.lookbehinds += behind;
    const { source, canBeEmpty, prefersEmpty } = this.alternatives();
    this.lookbehinds -= behind;
    if (!reader.accept(")")) reader.fail("a ( is not closed");
    reader.flags = outerFlags;
    if (kind === "?>") return { source: this.atomic(source), canBeEmpty };
    if (kind === CAPTURE) {
      this.closed.add(before + 1);
      return { source: `${CAPTURE}${source})`, canBeEmpty, prefersEmpty };
    }
    if (kind === "?:") return { source: `(?:${source})`, canBeEmpty, prefersEmpty };
    if (kind.endsWith("!")) this.markOptional(before);
    // Java keeps what a negative lookaround captured, and tries a lookbehind shortest first where JavaScript is greedy.
    if (kind.endsWith("!") || (behind && /[*+?}]/.test(source.replace(/\(\?|\{\w+\}/g, ""))))
      for (const group of this.groupsAfter(before)) this.unreliable.add(group);
    return { source: `(${kind}${source})`, canBeEmpty: true };
  }

  private openCapture(): string {
    const { reader } = this;
    this.groupCount++;
    if (!reader.take(/\?/y)) return CAPTURE;
    const name = reader.take(/<([a-zA-Z][a-zA-Z\d]*)>/y)?.[1] ?? reader.fail("(? starts no kind of group");
    if (this.names.has(name)) reader.fail(`two groups are named ${name}`);
    this.names.set(name, this.groupCount);
    return CAPTURE;
  }
}
