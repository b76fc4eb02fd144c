import { readerOf, type Vector } from "../../columnar/vector.js";
import { type DataType, NullType, StringType } from "../../types/data-type.js";
import type { Spelling } from "./spellings.js";

export interface Respelled {
  readonly spelling: Spelling;
  readonly type: DataType;
}

/** Narrows down the spellings that fit every value of a column. */
export class SpellingSearch {
  candidates: { readonly spelling: Spelling; type: DataType }[];
  /** A value that shows the need for another spelling. */
  example: string | undefined;
  /** A value that two candidates read differently. */
  disputed: string | undefined;

  constructor(
    spellings: readonly Spelling[],
    private readonly widen: (type: DataType, text: string) => DataType,
    private readonly isEvidence: (text: string, spelling: Spelling) => boolean,
  ) {
    this.candidates = spellings.map((spelling) => ({ spelling, type: NullType }));
  }

  get open(): boolean {
    return this.candidates.length > 0;
  }

  get undecided(): boolean {
    return this.candidates.length > 1 && this.example !== undefined;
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

  #try(text: string): void {
    const readings = new Set<string>();
    this.candidates = this.candidates.filter((candidate) => {
      const standard = candidate.spelling.standardize(text);
      if (standard === undefined) return false;
      readings.add(standard);
      if (this.isEvidence(text, candidate.spelling)) this.example ??= text;
      candidate.type = this.widen(candidate.type, standard);
      return candidate.type !== StringType;
    });
    if (readings.size > 1) this.disputed ??= text;
  }
}
