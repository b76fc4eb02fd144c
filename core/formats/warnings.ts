/** Tells the user what a read assumed or passed over: each thing once, however often the files are scanned. */
export class Warnings {
  readonly #told = new Set<string>();

  warn(code: string, message: string | (() => string), subject = ""): void {
    if (this.#told.has(code + subject)) return;
    this.#told.add(code + subject);
    process.emitWarning(typeof message === "string" ? message : message(), { type: "SparkletWarning", code });
  }
}
