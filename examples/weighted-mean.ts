import { Aggregator, Encoders, udaf } from "sparklet";

type Input = [value: number | null, weight: number | null];
type Sums = { total: number; weight: number };

class WeightedMean extends Aggregator<Input, Sums, number | null> {
  zero() {
    return { total: 0, weight: 0 };
  }

  reduce(sums: Sums, [value, weight]: Input) {
    return value === null || weight === null ? sums : this.merge(sums, { total: value * weight, weight });
  }

  merge(sums: Sums, other: Sums) {
    sums.total += other.total;
    sums.weight += other.weight;
    return sums;
  }

  finish({ total, weight }: Sums) {
    return weight === 0 ? null : total / weight;
  }

  bufferEncoder() {
    return Encoders.product<Sums>();
  }

  outputEncoder() {
    return Encoders.DOUBLE();
  }
}

/** An aggregate function of two columns, a value and its weight. */
export const weightedMean = udaf(new WeightedMean(), Encoders.tuple<Input>(Encoders.DOUBLE(), Encoders.DOUBLE()));
