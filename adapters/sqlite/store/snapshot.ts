import type { Database } from "better-sqlite3";
import type { DatabaseFile } from "./file.js";

export interface Index {
  /** Up to the first one that is an expression. */
  readonly columns: readonly { readonly name: string; readonly collation: string }[];
  readonly isUnique: boolean;
  readonly isPartial: boolean;
}

export interface Layout {
  readonly indexes: readonly Index[];
  /** A column or an index may have a collation that only the program that made the file knows. */
  readonly hasUnknownCollation?: boolean;
  /** A name of the rowid that no column hides. */
  readonly rowid?: string;
  /** The column that is the rowid, and so can hold nothing but integers. */
  readonly integerKey?: string;
}

const ROWID_NAMES = ["rowid", "_rowid_", "oid"];
const KNOWN_COLLATIONS = ["BINARY", "NOCASE", "RTRIM"];
const UNKNOWN_COLLATION = new RegExp(String.raw`\bcollate\b(?!\W+(${KNOWN_COLLATIONS.join("|")})\b)`, "i");

/** What a connection has found out about its file. It holds within a transaction that has called `refresh`. */
export class Snapshot {
  #dataVersion: unknown;
  readonly #layouts = new Map<string, Layout>();
  readonly #facts = new Map<string, boolean>();

  constructor(
    private readonly database: Database,
    readonly file: DatabaseFile,
  ) {}

  refresh(): void {
    // Reading a table takes the lock that keeps the file as it is.
    this.database.prepare("select 1 from main.sqlite_schema").get();
    const version = this.database.pragma("main.data_version", { simple: true });
    if (version === this.#dataVersion) return;
    this.#dataVersion = version;
    this.#layouts.clear();
    this.#facts.clear();
  }

  /** What an earlier `check` found. */
  knows(from: string, condition: string): boolean | undefined {
    return this.#facts.get(`${from}\0${condition}`);
  }

  /** Finds out which conditions hold for all rows. That takes one pass if they all do. */
  check(from: string, conditions: readonly string[]): void {
    const open = conditions.filter((condition) => this.knows(from, condition) === undefined);
    if (open.length === 0) return;
    const failure = `case ${open.map((condition, i) => `when not (${condition}) then ${i}`).join(" ")} end`;
    const query = `select ${failure} from ${from} where ${failure} is not null limit 1`;
    const failed = this.database.prepare<[], number>(query).pluck().get();
    for (const condition of failed === undefined ? open : [open[failed]])
      this.#facts.set(`${from}\0${condition}`, failed === undefined);
    this.check(from, open);
  }

  layoutOf(table: string): Layout {
    const layout = this.#layouts.get(table) ?? this.#readLayout(table);
    this.#layouts.set(table, layout);
    return layout;
  }

  #readLayout(table: string): Layout {
    const all = <Row>(query: string, name: string) => this.database.prepare<[string], Row>(query).all(name);
    const [about] = all<{ type: string; wr: number }>(
      "select * from pragma_table_list(?) where schema = 'main'",
      table,
    );
    if (about?.type !== "table") return { indexes: [] };
    const columns = all<{ name: string; pk: number }>("select * from pragma_table_xinfo(?, 'main')", table);
    const listed = all<{ name: string; unique: number; partial: number; origin: string }>(
      "select * from pragma_index_list(?, 'main')",
      table,
    );
    const indexes = listed.map(({ name, unique, partial }): Index => {
      const keys = all<{ name: string; collation: string }>(
        "select name, upper(coll) as collation from pragma_index_xinfo(?, 'main') where key",
        name,
      );
      const end = keys.findIndex((key) => key.name === null || !KNOWN_COLLATIONS.includes(key.collation));
      return {
        columns: end < 0 ? keys : keys.slice(0, end),
        isUnique: unique === 1 && end < 0,
        isPartial: partial === 1,
      };
    });
    const schema = all<{ sql: string | null }>("select sql from main.sqlite_schema where tbl_name = ?", table);
    const hasUnknownCollation = schema.some(({ sql }) => UNKNOWN_COLLATION.test(sql ?? ""));
    if (about.wr) return { indexes, hasUnknownCollation };
    const rowid = ROWID_NAMES.find((name) => columns.every((column) => column.name.toLowerCase() !== name));
    // Any other primary key has an index of its own.
    const integerKey = listed.some(({ origin }) => origin === "pk") ? undefined : columns.find(({ pk }) => pk)?.name;
    if (integerKey === undefined) return { indexes, hasUnknownCollation, rowid };
    const byRowid = { columns: [{ name: integerKey, collation: "BINARY" }], isUnique: true, isPartial: false };
    return { indexes: [byRowid, ...indexes], hasUnknownCollation, rowid, integerKey };
  }
}
