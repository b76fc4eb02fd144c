// Finds the public API: what the entry points export, and every type that those declarations mention.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";
import { codeOf, isInternal, itemsOf, textOf, withoutInternals } from "./items.mjs";

const DECLARED = /^(?:export )?(?:declare )?(?:abstract )?(?:class|interface|type|const|let|function|enum) ([\w$]+)/;
const LIST = /^(import|export) (?:type )?(?:\{ ?(.*?) ?\}|\* as (\w+)|\*)(?: from "(.+)")?;$/;
/** A name, perhaps of another module, that is not a member's or a parameter's. */
const MENTION = /(?:import\("(\.[^"]*)"\)\.|(?<![\w$]|\w\.))([a-z_$][\w$]*)(?:\.([\w$]+))?(?![\w$]|\??[:(])/gi;

export const TSC = "node_modules/typescript/bin/tsc";

/** One declaration file. `links` are its imports and re-exports, each `{ keyword, name, original, from }`. */
class Module {
  declarations = new Map();
  links = [];
  stars = [];
  used = new Set();

  constructor(path, text) {
    this.path = path;
    for (const item of itemsOf(text.split("\n")).filter((each) => !isInternal(each))) {
      const name = DECLARED.exec(item.lines[0])?.[1];
      const list = LIST.exec(item.lines[0]);
      if (name) this.declarations.set(name, [...(this.declarations.get(name) ?? []), withoutInternals(item)]);
      else if (list) this.#link(list);
      else throw new Error(`Cannot read this statement of ${path}: ${item.lines[0]}`);
    }
  }

  #link([line, keyword, names, namespace, from]) {
    if (namespace) this.links.push({ keyword, name: namespace, original: "*", from });
    else if (names === undefined) this.stars.push(from);
    for (const entry of names?.split(/, ?/).filter(Boolean) ?? []) {
      const [original, name = original] = entry.replace(/^type /, "").split(" as ");
      const isType = line.startsWith(`${keyword} type `) || entry.startsWith("type ");
      this.links.push({ keyword, name, original, from, isType });
    }
  }

  /** The file with only what is used. */
  toString() {
    const links = this.links
      .filter((link) => this.used.has(link))
      .map(({ keyword, name, original, from, isType }) => {
        const names = original === "*" ? `* as ${name}` : `{ ${original === name ? name : `${original} as ${name}`} }`;
        return `${keyword} ${isType ? "type " : ""}${names}${from ? ` from "${from}"` : ""};`;
      });
    const items = [...this.declarations.values()].filter((each) => this.used.has(each)).flat();
    return [
      ...links,
      ...this.stars.map((from) => `export * from "${from}";`),
      ...items.map(textOf),
      "export {};\n",
    ].join("\n");
  }
}

export class Surface {
  /** By entry point, its exports as `{ name, isType, declaration }`. */
  entries = new Map();
  /** Every declaration that users can reach, as `{ name, path, items }`. */
  declarations = new Map();
  #modules = new Map();
  #folder = mkdtempSync(join(tmpdir(), "sparklet-types-"));

  constructor() {
    try {
      execFileSync(process.execPath, [TSC, "-p", "tsconfig.build.json", "--outDir", this.#folder], {
        stdio: "inherit",
      });
      const { name: packageName, exports } = JSON.parse(readFileSync("package.json", "utf8"));
      for (const [subpath, { types }] of Object.entries(exports)) {
        if (types)
          this.entries.set(
            posix.join(packageName, subpath),
            this.#exportsOf(this.#module(posix.relative("dist/types", types))),
          );
      }
    } finally {
      rmSync(this.#folder, { recursive: true });
    }
  }

  /** Writes the declaration files to publish. */
  write(folder) {
    for (const module of this.#modules.values()) {
      mkdirSync(dirname(join(folder, module.path)), { recursive: true });
      writeFileSync(join(folder, module.path), String(module));
    }
  }

  #module(path) {
    if (!this.#modules.has(path))
      this.#modules.set(path, new Module(path, readFileSync(join(this.#folder, path), "utf8")));
    return this.#modules.get(path);
  }

  #neighbour(module, specifier) {
    return this.#module(posix.join(posix.dirname(module.path), specifier.replace(/\.js$/, ".d.ts")));
  }

  #exportsOf(module) {
    const declared = [...module.declarations].filter(([, [{ lines }]]) => lines[0].startsWith("export "));
    return [
      ...declared.map(([name]) => ({ name, declaration: this.#use(module, name) })),
      ...module.links
        .filter(({ keyword }) => keyword === "export")
        .map((link) => ({ ...link, declaration: this.#follow(module, link) })),
      ...module.stars.flatMap((from) => this.#exportsOf(this.#neighbour(module, from))),
    ];
  }

  /** Marks a name of a module as public, with all that it mentions, and returns its declaration. */
  #use(module, name, member, keywords = ["import"]) {
    const items = module.declarations.get(name);
    if (!items) {
      const link = module.links.find((each) => each.name === name && keywords.includes(each.keyword));
      return link && this.#follow(module, link, member);
    }
    if (!module.used.has(items)) {
      module.used.add(items);
      this.declarations.set(items, { name, path: module.path, items });
      const code = items
        .map(codeOf)
        .join("\n")
        .replace(/(import\("[^"]*"\))|"[^"]*"/g, "$1");
      for (const [, from, word, next] of code.matchAll(MENTION)) {
        if (from) this.#useExport(this.#neighbour(module, from), word);
        else this.#use(module, word, next);
      }
    }
    return this.declarations.get(items);
  }

  #useExport(module, name) {
    return this.#use(module, name, undefined, ["export"]);
  }

  #follow(module, link, member) {
    module.used.add(link);
    if (!link.from) return this.#use(module, link.original);
    if (!link.from.startsWith(".")) return undefined;
    return this.#useExport(this.#neighbour(module, link.from), link.original === "*" ? member : link.original);
  }
}
