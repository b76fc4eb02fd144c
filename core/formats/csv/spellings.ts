import { isValidDate, MONTH_NAMES } from "../../datetime/calendar.js";

/** A way of writing numbers or dates that Spark does not read without being told. */
export interface Spelling {
  readonly kind: "number" | "date";
  /** For messages. */
  readonly name: string;
  /** The same value as Spark spells it, or undefined when the text is not written this way. */
  standardize(text: string): string | undefined;
}

export const DECIMAL_COMMA: Spelling = {
  kind: "number",
  name: "numbers with a decimal comma",
  standardize: (text) =>
    /^[-+]?(\d+|[1-9]\d{0,2}([. \u00a0\u202f]\d{3})+)(,\d+)?([eE][-+]?\d+)?$/.test(text)
      ? text.replace(/[. \u00a0\u202f]/g, "").replace(",", ".")
      : undefined,
};

export const THOUSANDS_COMMA: Spelling = {
  kind: "number",
  name: "numbers with commas between thousands",
  standardize: (text) =>
    /^[-+]?(\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?$/.test(text) ? text.replaceAll(",", "") : undefined,
};

const YEAR = String.raw`(?<year>\d{4})`;
const MONTH = String.raw`(?<month>\d\d?)`;
const NAME = String.raw`(?<month>[A-Za-z]{3,9})\.?`;
const DAY = String.raw`(?<day>\d\d?)`;
const TIME = String.raw`(?:,? (?<hour>\d\d?)(?<rest>:[0-5]\d(?::[0-5]\d(?:\.\d+)?)?)(?:\s?(?<half>[AaPp])[Mm])?)?`;

function dateSpelling(name: string, date: string): Spelling {
  let pattern: RegExp | undefined;
  const standardize = (text: string) => {
    pattern ??= new RegExp(`^(?:${date})${TIME}$`);
    const parts = pattern.exec(text)?.groups;
    if (!parts) return undefined;
    const month = Number(parts.month) || monthNamed(parts.month);
    if (!isValidDate(Number(parts.year), month, Number(parts.day))) return undefined;
    const day = `${parts.year}-${String(month).padStart(2, "0")}-${parts.day.padStart(2, "0")}`;
    if (parts.hour === undefined) return day;
    const hour = Number(parts.hour);
    if (hour > (parts.half ? 12 : 23)) return undefined;
    return `${day} ${parts.half ? (hour % 12) + (/p/i.test(parts.half) ? 12 : 0) : hour}${parts.rest}`;
  };
  return { kind: "date", name, standardize };
}

function monthNamed(word: string): number {
  const lower = word.toLowerCase();
  return MONTH_NAMES.findIndex((name) => [name, name.slice(0, 3)].some((form) => form.toLowerCase() === lower)) + 1;
}

export const DATE_SPELLINGS: readonly Spelling[] = [
  dateSpelling("dates with the year first", `${YEAR}[/.]${MONTH}[/.]${DAY}`),
  dateSpelling("dates with the day first", `${DAY}[-/.]${MONTH}[-/.]${YEAR}`),
  dateSpelling("dates with the month first", `${MONTH}[-/]${DAY}[-/]${YEAR}`),
  dateSpelling("dates with the day first", `${DAY}[- ]${NAME}[- ]${YEAR}`),
  dateSpelling("dates with the month first", `${NAME} ${DAY},? ${YEAR}`),
];
