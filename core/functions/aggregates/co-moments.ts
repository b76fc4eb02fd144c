import { SparkError } from "../../errors.js";
import type { AggregateKernel, AggregatePrimitive } from "../../plan/kernels.js";
import type { Settings } from "../../settings.js";
import { DoubleType } from "../../types/data-type.js";
import { aggregate } from "../define.js";
import { undefinedStatistic } from "./moments.js";

/** The means of two variables, and the sums of their deviations' squares and products. */
class CoMoments {
  n = 0;
  meanX = 0;
  meanY = 0;
  xx = 0;
  yy = 0;
  xy = 0;
}

type Update = (state: CoMoments, first: number, second: number) => CoMoments;

const updatePair: Update = (state, x, y) => {
  const dx = x - state.meanX;
  const dy = y - state.meanY;
  state.n++;
  state.meanX += dx / state.n;
  state.meanY += dy / state.n;
  state.xy += dx * (y - state.meanY);
  state.xx += dx * (x - state.meanX);
  state.yy += dy * (y - state.meanY);
  return state;
};

/** A regression takes y first. Spark sums its squares as `var_pop` does, which rounds unlike `corr`. */
const updateRegression: Update = (state, y, x) => {
  const { xx, yy } = state;
  const dx = x - state.meanX;
  const dy = y - state.meanY;
  updatePair(state, x, y);
  state.xx = xx + dx * (dx - dx / state.n);
  state.yy = yy + dy * (dy - dy / state.n);
  return state;
};

function merge(a: CoMoments, b: CoMoments): CoMoments {
  if (b.n === 0) return a;
  if (a.n === 0) return Object.assign(a, b);
  const [dx, dy] = [b.meanX - a.meanX, b.meanY - a.meanY];
  const [stepX, stepY] = [dx / (a.n + b.n), dy / (a.n + b.n)];
  a.xy = a.xy + b.xy + dx * stepY * a.n * b.n;
  a.xx = a.xx + b.xx + dx * stepX * a.n * b.n;
  a.yy = a.yy + b.yy + dy * stepY * a.n * b.n;
  a.meanX += stepX * b.n;
  a.meanY += stepY * b.n;
  a.n += b.n;
  return a;
}

type Formula = (state: CoMoments, settings: Settings) => number | null;

function statistic(name: string, update: Update, formula: Formula, primitive?: AggregatePrimitive) {
  return aggregate({
    name,
    params: [DoubleType, DoubleType],
    returns: DoubleType,
    kernel: ({ settings }): AggregateKernel<CoMoments> => ({
      init: () => new CoMoments(),
      update,
      merge,
      finish: (state) => (state.n === 0 ? null : formula(state, settings)),
    }),
    primitive,
  });
}

const correlation: Formula = ({ n, xx, yy, xy }, settings) => {
  if (n === 1) return undefinedStatistic(settings);
  const spread = Math.sqrt(xx * yy);
  if (spread !== 0) return xy / spread;
  if (!settings.ansi) return null;
  const message = "corr is undefined, as one of its columns is constant. Turn off spark.sql.ansi.enabled to get NULL.";
  throw new SparkError("DIVIDE_BY_ZERO", message);
};

const determination: Formula = ({ xx, yy, xy }) => {
  if (yy === 0) return null;
  if (xx === 0) return 1;
  const r = xy / Math.sqrt(xx * yy);
  return r * r;
};

export const coMoments = [
  statistic("corr", updatePair, correlation, "corr"),
  statistic("covar_pop", updatePair, ({ n, xy }) => xy / n),
  statistic("covar_samp", updatePair, ({ n, xy }, settings) => (n === 1 ? undefinedStatistic(settings) : xy / (n - 1))),
  statistic("regr_r2", updatePair, determination),
  statistic("regr_sxy", updatePair, ({ xy }) => xy),
  statistic("regr_sxx", updateRegression, ({ xx }) => xx),
  statistic("regr_syy", updateRegression, ({ yy }) => yy),
  statistic("regr_slope", updateRegression, ({ xx, xy }) => (xx === 0 ? null : xy / xx)),
  statistic("regr_intercept", updateRegression, ({ meanX, meanY, xx, xy }) =>
    xx === 0 ? null : meanY - (xy / xx) * meanX,
  ),
];
