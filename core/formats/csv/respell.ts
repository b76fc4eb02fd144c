import { readerOf, type Vector } from "../../columnar/vector.js";
import { quoteIdentifier } from "../../identifiers.js";
import { type DataType, NullType, StringType, type StructField } from "../../types/data-type.js";
import { isDatetime, isFloating } from "../../types/families.js";
import { parseDouble } from "../../values/double-text.js";
import type { FileRead } from "../format.js";
import { hasDecimalComma } from "../parse-values.js";
import { csvTypeWidener } from "./infer.js";
import { DATE_SPELLINGS, DECIMAL_COMMA, type Spelling, THOUSANDS_COMMA } from "./spellings.js";

export interface Respelled {
  readonly spelling: Spelling;
  readonly type: DataType;
}

/** Finds out whether all the values of a column are numbers or dates in one spelling that Spark does not know. */
export class SpellingSearch {
  #candidates: { readonly spelling: Spelling; type: DataType }[];
  /** A value that Spark would not read, and one that two candidates read differently. */
  #example: string | undefined;
  #disputed: string | undefined;
  readonly #widen: (type: DataType, text: string) => DataType;

  /** `field` is a string when the schema is inferred. */
  constructor(
    private readonly field: StructField,
    private readonly read: FileRead,
    delimiter: string,
  ) {
    const { options, settings, schema } = read;
    const type = field.dataType;
    const inferred = !schema && type === StringType;
    const spellings: Spelling[] = [];
    if (inferred || (schema && (isFloating(type) || type.kind === "decimal"))) {
      if (options.has("locale")) spellings.push(hasDecimalComma(options) ? DECIMAL_COMMA : THOUSANDS_COMMA);
      else if (delimiter !== ",") spellings.push(DECIMAL_COMMA, THOUSANDS_COMMA);
    }
    const hasPattern = options.has("dateFormat", "timestampFormat", "timestampNTZFormat");
    if (!hasPattern && (inferred || (schema && isDatetime(type)))) spellings.push(...DATE_SPELLINGS);
    this.#candidates = spellings.map((spelling) => ({ spelling, type: NullType }));
    this.#widen = csvTypeWidener(options, settings);
  }

  get open(): boolean {
    return this.#candidates.length > 0;
  }

  /** Takes in a vector of the column's texts. */
  add(vector: Vector, length: number): void {
    const textAt = readerOf(vector, StringType);
    const seen = new Set<unknown>([null]);
    for (let row = 0; row < length && this.open; row++) {
      const text = textAt(row);
      if (!seen.has(text)) this.#try(text as string);
      seen.add(text);
    }
  }

  /** The one spelling that fits. Says what was found, or which option would settle a doubt. */
  finish(): Respelled | undefined {
    const [found, rival] = this.#candidates;
    if (!found || this.#example === undefined || found.type === StringType) return undefined;
    const { options, warnings, files } = this.read;
    const column = `The column ${quoteIdentifier(this.field.name)} of ${files[0]}`;
    const isDate = found.spelling.kind === "date";
    const option = !isDate ? "locale" : found.type.kind === "date" ? "dateFormat" : "timestampFormat";
    if (rival && this.#disputed !== undefined) {
      const doubt = `could hold ${found.spelling.name} or ${rival.spelling.name}, as in ${this.#disputed}`;
      warnings.warn("CSV_SPELLING", `${column} ${doubt}, so neither is assumed. Set the ${option} option.`, column);
      return undefined;
    }
    if (options.has("locale") && !isDate) return found;
    if (found.spelling === THOUSANDS_COMMA) return undefined;
    const message = `${column} is read as ${found.spelling.name}, as in ${this.#example}, which Spark would not do.`;
    warnings.warn("CSV_SPELLING", `${message} Set the ${option} option, or give a schema.`, column);
    return found;
  }

  #try(text: string): void {
    const readings = new Set<string>();
    this.#candidates = this.#candidates.filter((candidate) => {
      const standard = candidate.spelling.standardize(text);
      if (standard === undefined) return false;
      readings.add(standard);
      candidate.type = this.#widen(candidate.type, standard);
      return true;
    });
    if (readings.size > 1) this.#disputed ??= text;
    if (parseDouble(text) === undefined) this.#example ??= text;
  }
}
