import { readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { invalidArgument } from "../../errors.js";
import { unreadable } from "./bytes.js";

// Hadoop's syntax is small, and not the shell's that glob libraries follow: `**` is `*`, `{a}` is `a`, and
// parentheses, `!`, `+` and `@` are plain characters.

export function isGlob(path: string): boolean {
  return /[*?[{]/.test(path);
}

/** The paths that match a pattern. Those that end in a part without wildcards may not exist. */
export function expandGlob(pattern: string): string[] {
  return alternatives(pattern).flatMap((plain) => {
    const { root } = parse(plain);
    let paths = [root || process.cwd()];
    for (const part of plain.slice(root.length).split("/")) {
      const matches = isGlob(part) && globMatcher(part);
      const names = (folder: string) => (matches ? namesIn(folder).filter(matches) : [part.replace(/\\(.)/g, "$1")]);
      paths = paths.flatMap((folder) => names(folder).map((name) => join(folder, name)));
    }
    return paths;
  });
}

export function globMatcher(pattern: string): (name: string) => boolean {
  const sources = alternatives(pattern).map((plain) =>
    plain.replace(/\\.|\[[^\]]+\]|\*+|\W/gs, (token) => {
      if (token[0] === "*") return ".*";
      if (token === "?") return ".";
      if (token[0] === "[" && token.length > 1) return token.replace(/^\[!/, "[^");
      return token.slice(-1).replace(/\W/, "\\$&");
    }),
  );
  try {
    const regexp = new RegExp(`^(?:${sources.join("|")})$`, "s");
    return (name) => regexp.test(name);
  } catch {
    throw invalidArgument(
      `${pattern} is not a valid file pattern. Put a backslash before a bracket that is no wildcard.`,
    );
  }
}

/** `a{b,c}` gives `ab` and `ac`. */
function alternatives(pattern: string): string[] {
  const group = /(?<!\\)\{([^{}]*)\}/.exec(pattern);
  if (!group) return [pattern];
  const [before, after] = [pattern.slice(0, group.index), pattern.slice(group.index + group[0].length)];
  return [...new Set(group[1].split(",").flatMap((choice) => alternatives(before + choice + after)))];
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "")) return [];
    throw unreadable(folder, error);
  }
}
