import { notImplemented, SparkError } from "../errors.js";

/** The options of a reader, a writer or a function such as `from_json`. Names ignore case. */
export class Options {
  readonly #entries: ReadonlyMap<string, string>;

  constructor(entries: Iterable<readonly [string, string]> = []) {
    this.#entries = new Map(Array.from(entries, ([name, value]) => [name.toLowerCase(), value]));
  }

  /** The value under the first of these names that is set. */
  text(...names: string[]): string | undefined {
    return names.map((name) => this.#entries.get(name.toLowerCase())).find((value) => value !== undefined);
  }

  has(...names: string[]): boolean {
    return this.text(...names) !== undefined;
  }

  flag(name: string, fallback: boolean): boolean {
    const word = this.text(name)?.toLowerCase();
    if (word === undefined) return fallback;
    if (word !== "true" && word !== "false") throw this.invalid(name, "true or false");
    return word === "true";
  }

  number(name: string, fallback: number): number {
    const text = this.text(name);
    if (text === undefined) return fallback;
    if (text.trim() === "" || Number.isNaN(Number(text))) throw this.invalid(name, "a number");
    return Number(text);
  }

  /** One character, or the empty string for none. */
  character(name: string, fallback: string): string {
    const text = this.text(name) ?? fallback;
    if (text.length > 1) throw this.invalid(name, "one character");
    return text === "\0" ? "" : text;
  }

  /** Refuses an option that is set to anything but the values that we honour. */
  only(name: string, ...honoured: string[]): void {
    const value = this.text(name);
    if (value === undefined || honoured.some((word) => word.toLowerCase() === value.toLowerCase())) return;
    throw notImplemented(`the option ${name}=${value}`);
  }

  invalid(name: string, expected: string): SparkError {
    const message = `The option ${name} must be ${expected}, not '${this.text(name)}'.`;
    return new SparkError("INVALID_PARAMETER_VALUE.OPTION", message);
  }
}
