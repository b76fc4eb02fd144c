import type { Column, ColumnOrName } from "../column.js";
import { invoke, value } from "./invoke.js";

/** The population variance. */
export function var_pop(column: ColumnOrName): Column {
  return invoke("var_pop", column);
}

/** The sample variance. */
export function var_samp(column: ColumnOrName): Column {
  return invoke("var_samp", column);
}

/** Another name for `var_samp`. */
export function variance(column: ColumnOrName): Column {
  return invoke("variance", column);
}

/** The population standard deviation. */
export function stddev_pop(column: ColumnOrName): Column {
  return invoke("stddev_pop", column);
}

/** The sample standard deviation. */
export function stddev_samp(column: ColumnOrName): Column {
  return invoke("stddev_samp", column);
}

/** Another name for `stddev_samp`. */
export function stddev(column: ColumnOrName): Column {
  return invoke("stddev", column);
}

/** Another name for `stddev_samp`. */
export function std(column: ColumnOrName): Column {
  return invoke("std", column);
}

/** The population skewness. */
export function skewness(column: ColumnOrName): Column {
  return invoke("skewness", column);
}

/** The population excess kurtosis. */
export function kurtosis(column: ColumnOrName): Column {
  return invoke("kurtosis", column);
}

/** Pearson's correlation coefficient. */
export function corr(x: ColumnOrName, y: ColumnOrName): Column {
  return invoke("corr", x, y);
}

/** The population covariance. */
export function covar_pop(x: ColumnOrName, y: ColumnOrName): Column {
  return invoke("covar_pop", x, y);
}

/** The sample covariance. */
export function covar_samp(x: ColumnOrName, y: ColumnOrName): Column {
  return invoke("covar_samp", x, y);
}

/** The exact median. */
export function median(column: ColumnOrName): Column {
  return invoke("median", column);
}

/** The most frequent value. With `deterministic`, the least of those that tie. */
export function mode(column: ColumnOrName, deterministic?: boolean | Column): Column {
  return invoke("mode", column, deterministic);
}

/** The exact percentile for a fraction from 0 to 1, or an array of them for an array of fractions. */
export function percentile(
  column: ColumnOrName,
  percentage: Column | number | readonly number[],
  frequency?: ColumnOrName | number | bigint,
): Column {
  return invoke("percentile", column, value(percentage), frequency);
}

/** A value near the percentile, whose rank is off by at most `1 / accuracy` of the rows (10000). */
export function percentile_approx(
  column: ColumnOrName,
  percentage: Column | number | readonly number[],
  accuracy?: ColumnOrName | number | bigint,
): Column {
  return invoke("percentile_approx", column, value(percentage), accuracy);
}

/** Another name for `percentile_approx`. */
export function approx_percentile(
  column: ColumnOrName,
  percentage: Column | number | readonly number[],
  accuracy?: ColumnOrName | number | bigint,
): Column {
  return invoke("approx_percentile", column, value(percentage), accuracy);
}

/** An approximate histogram, as an array of bin centers `x` and heights `y`. */
export function histogram_numeric(column: ColumnOrName, bins: ColumnOrName | number | bigint): Column {
  return invoke("histogram_numeric", column, bins);
}

/** The number of rows where neither value is null. */
export function regr_count(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke("regr_count", y, x);
}

/** The mean of `x` over the rows where neither value is null. */
export function regr_avgx(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke("regr_avgx", y, x);
}

/** The mean of `y` over the rows where neither value is null. */
export function regr_avgy(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke("regr_avgy", y, x);
}

/** The slope of the least-squares line. */
export function regr_slope(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke("regr_slope", y, x);
}

/** The intercept of the least-squares line. */
export function regr_intercept(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke("regr_intercept", y, x);
}

/** The coefficient of determination of the least-squares line. */
export function regr_r2(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke("regr_r2", y, x);
}

/** The sum of the squared deviations of `x`. */
export function regr_sxx(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke("regr_sxx", y, x);
}

/** The sum of the squared deviations of `y`. */
export function regr_syy(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke("regr_syy", y, x);
}

/** The sum of the products of the deviations of `x` and `y`. */
export function regr_sxy(y: ColumnOrName, x: ColumnOrName): Column {
  return invoke("regr_sxy", y, x);
}
