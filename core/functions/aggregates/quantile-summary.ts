/** A kept value, which stands for `gap` rows, and whose rank is uncertain by `slack`. */
interface Sample {
  readonly value: number;
  readonly gap: number;
  readonly slack: number;
}

const PENDING_LIMIT = 50_000;
const SAMPLE_LIMIT = 10_000;

/**
 * The summary of Greenwald and Khanna, "Space-efficient online computation of quantile summaries" (2001). It batches
 * and compresses at the same points as Spark's, since those decide which values are kept.
 */
export class QuantileSummary {
  #samples: readonly Sample[] = [];
  #count = 0;
  #pending: number[] = [];
  #isCompressed = true;

  constructor(readonly relativeError: number) {}

  add(value: number): this {
    this.#isCompressed = false;
    if (this.#pending.push(value) < PENDING_LIMIT) return this;
    this.#samples = this.#withPending();
    this.#count += this.#pending.length;
    this.#pending = [];
    return this.#samples.length >= SAMPLE_LIMIT ? this.#become(this.#settled(), this.#count) : this;
  }

  merge(other: QuantileSummary): this {
    const [mine, theirs] = [this.#settled(), other.#settled()];
    const size = this.#size + other.#size;
    if (mine.length === 0 || theirs.length === 0) return this.#become([...mine, ...theirs], size);
    const merged: Sample[] = [];
    const widened = (sample: Sample, rows: number) => ({ ...sample, slack: sample.slack + this.#slackAt(rows) });
    let [i, j] = [0, 0];
    while (i < mine.length && j < theirs.length) {
      if (mine[i].value < theirs[j].value) merged.push(widened(mine[i++], j > 0 ? other.#size : 0));
      else merged.push(widened(theirs[j++], i > 0 ? this.#size : 0));
    }
    return this.#become(this.#compress(merged.concat(mine.slice(i), theirs.slice(j)), size), size);
  }

  /** One value for each fraction, or none at all when there are no rows. */
  quantiles(fractions: readonly number[]): number[] {
    const samples = this.#settled();
    if (samples.length === 0) return [];
    const last = samples.length - 1;
    const tolerance = Math.floor(samples.reduce((most, { gap, slack }) => Math.max(most, gap + slack), 0) / 2);
    let [index, leastRank] = [0, samples[0].gap];
    const find = (fraction: number): number => {
      if (fraction <= this.relativeError) return 0;
      if (fraction >= 1 - this.relativeError) return last;
      const rank = Math.ceil(fraction * this.#size);
      while (index < last && (leastRank + samples[index].slack - tolerance > rank || rank > leastRank + tolerance)) {
        leastRank += samples[++index].gap;
      }
      return index;
    };
    const found = new Map(fractions.toSorted((a, b) => a - b).map((fraction) => [fraction, find(fraction)]));
    return fractions.map((fraction) => samples[found.get(fraction) as number].value);
  }

  get #size(): number {
    return this.#count + this.#pending.length;
  }

  #slackAt(rows: number): number {
    return Math.floor(2 * this.relativeError * rows);
  }

  #become(samples: readonly Sample[], count: number): this {
    this.#samples = samples;
    this.#count = count;
    this.#pending = [];
    this.#isCompressed = true;
    return this;
  }

  #settled(): readonly Sample[] {
    return this.#isCompressed ? this.#samples : this.#compress(this.#withPending(), this.#size);
  }

  #withPending(): Sample[] {
    const old = this.#samples;
    const sorted = new Float64Array(this.#pending).sort();
    const samples: Sample[] = [];
    let next = 0;
    for (let i = 0; i < sorted.length; i++) {
      while (next < old.length && old[next].value <= sorted[i]) samples.push(old[next++]);
      const isExtreme = samples.length === 0 || (next === old.length && i === sorted.length - 1);
      samples.push({ value: sorted[i], gap: 1, slack: isExtreme ? 0 : this.#slackAt(this.#count + i + 1) });
    }
    return samples.concat(old.slice(next));
  }

  /** From the top down, folds each sample into the one above while the error allows. The least always stays. */
  #compress(samples: readonly Sample[], rows: number): Sample[] {
    const limit = 2 * this.relativeError * rows;
    const kept: Sample[] = [];
    let head = samples[samples.length - 1];
    for (let i = samples.length - 2; i >= 1; i--) {
      const { gap } = samples[i];
      if (gap + head.gap + head.slack < limit) {
        head = { value: head.value, gap: head.gap + gap, slack: head.slack };
      } else {
        kept.push(head);
        head = samples[i];
      }
    }
    kept.push(head);
    if (samples.length > 1 && samples[0].value <= head.value) kept.push(samples[0]);
    return kept.reverse();
  }
}
