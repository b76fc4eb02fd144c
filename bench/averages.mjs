// An average in each of the two ways that a user can write an aggregate.
import { Aggregator, Encoders, UserDefinedAggregateFunction } from "sparklet";

export class Average extends Aggregator {
  zero() {
    return { sum: 0, count: 0 };
  }
  reduce(mean, value) {
    mean.sum += value;
    mean.count++;
    return mean;
  }
  merge(mean, other) {
    return { sum: mean.sum + other.sum, count: mean.count + other.count };
  }
  finish(mean) {
    return mean.sum / mean.count;
  }
  bufferEncoder() {
    return Encoders.product();
  }
  outputEncoder() {
    return Encoders.DOUBLE();
  }
}

export class UntypedAverage extends UserDefinedAggregateFunction {
  inputSchema() {
    return "value double";
  }
  bufferSchema() {
    return "sum double, count long";
  }
  dataType() {
    return "double";
  }
  deterministic() {
    return true;
  }
  initialize(buffer) {
    buffer.update(0, 0);
    buffer.update(1, 0);
  }
  update(buffer, input) {
    if (input.isNullAt(0)) return;
    buffer.update(0, buffer.getDouble(0) + input.getDouble(0));
    buffer.update(1, buffer.getLong(1) + 1);
  }
  merge(buffer, other) {
    buffer.update(0, buffer.getDouble(0) + other.getDouble(0));
    buffer.update(1, buffer.getLong(1) + other.getLong(1));
  }
  evaluate(buffer) {
    return buffer.getDouble(0) / buffer.getLong(1);
  }
}
