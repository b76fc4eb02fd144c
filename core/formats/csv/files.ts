import { SparkError } from "../../errors.js";
import type { StructType } from "../../types/data-type.js";
import type { Cells } from "../columns/cells.js";
import { detects, type TextInput, textOpener } from "../files/input.js";
import type { FileRead } from "../format.js";
import type { RecordReader } from "../records.js";
import { type Dialect, dialectOf } from "./dialect.js";
import { type Fields, type Layout, readLayout } from "./layout.js";
import type { Splitter } from "./splitter.js";

/** Opens the CSV files of one read. */
export class CsvFiles {
  readonly #dialect: Dialect;
  readonly #openText: (path: string) => TextInput;
  #model: (Layout & { readonly path: string }) | undefined;

  /** `given` is the user's schema without the corrupt column. */
  constructor(
    private readonly read: FileRead,
    private readonly given: StructType | undefined,
  ) {
    this.#dialect = dialectOf(read.options, detects(read));
    this.#openText = textOpener(read);
  }

  /** The layout of the first file that has a record. */
  model(): (Layout & { readonly path: string }) | undefined {
    for (const path of this.read.files) {
      if (this.#model) break;
      const layout = readLayout(this.#openText(path), this.#dialect, this.read, this.given?.length);
      if (layout.first) this.#model = { ...layout, path };
    }
    return this.#model;
  }

  /**
   * Reads these of `width` columns into slots 0, 1 and so on. A record of another width is malformed only when
   * `strict`, because Spark notices it only when it parses every column.
   */
  opener(columns: readonly number[], width: number, strict: boolean): (path: string) => RecordReader {
    const slots = new Int32Array(width).fill(-1);
    for (const [slot, column] of columns.entries()) slots[column] = slot;
    return (path) => {
      const input = this.#openText(path);
      const { splitter, first, headerText } = readLayout(input, this.#dialect, this.read, this.given?.length);
      if (first && headerText !== undefined) this.#checkHeader(first, path);
      return { input, fill: (cells, limit) => fill(input, splitter, slots, strict, cells, limit) };
    };
  }

  /** Columns are matched by position, so a header in another order puts values under the wrong names. */
  #checkHeader(header: Fields, path: string): void {
    const { options, settings, warnings } = this.read;
    const same = (a: Fields, b: Fields) =>
      a.length === b.length && a.every((name, i) => settings.sameName(name ?? "", b[i] ?? ""));
    const model = this.model()?.first ?? header;
    const expected = this.given?.names ?? model;
    if (same(header, expected)) return;
    const message = `The header of ${path} is (${header.join(", ")}), but the columns are (${expected.join(", ")}).`;
    if (!options.flag("enforceSchema", true)) throw new SparkError("FAILED_READ_FILE.NO_HINT", message);
    const moved = header.some((name, i) => name !== expected[i] && expected.includes(name));
    if (moved || !same(header, model)) {
      warnings.warn("CSV_HEADER", `${message} Values are taken by position. Set enforceSchema=false to refuse this.`);
    }
  }
}

function fill(input: TextInput, splitter: Splitter, slots: Int32Array, strict: boolean, cells: Cells, limit: number) {
  while (cells.rows < limit) {
    const end = splitter.seekRecord(input) ? splitter.split(input, cells, slots) : -1;
    if (end < 0) {
      if (cells.rows > 0 || input.done) return;
      cells.dropRow();
      input.more();
      continue;
    }
    if (splitter.count !== slots.length) {
      const reason = `it has ${splitter.count} ${splitter.count === 1 ? "value" : "values"}, not ${slots.length}`;
      cells.addFault(cells.rows, { reason, tolerated: !strict });
    }
    cells.endRow(input.at, end);
    input.at = end;
  }
}
