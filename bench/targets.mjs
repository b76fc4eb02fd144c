export function geometricMean(ratios) {
  const known = ratios.filter(Number.isFinite);
  return Math.exp(known.reduce((sum, ratio) => sum + Math.log(ratio), 0) / known.length);
}

/** What a workload's `targets` function is given. A figure that was not measured is NaN. */
export class Results {
  constructor(results) {
    this.results = results;
  }

  time(query, engine = "sparklet") {
    return this.results.find(({ name }) => name === query)?.times.get(engine)?.wall ?? Number.NaN;
  }

  /** Sparklet's time over a peer's. */
  ratio(query, peer = "duckdb") {
    return this.time(query) / this.time(query, peer);
  }

  meanRatio(peer) {
    return geometricMean(this.results.map(({ name }) => this.ratio(name, peer)));
  }

  worstRatio(peer) {
    return Math.max(...this.results.map(({ name }) => this.ratio(name, peer)));
  }

  atMost(work, most, measured, of = "DuckDB") {
    return { work, target: `at most ${Number(most.toFixed(2))}x ${of}`, measured, isMet: measured <= most };
  }

  fasterThanSpark(work, least) {
    const measured = 1 / this.meanRatio("spark");
    return { work, target: `at least ${least}x faster than Spark`, measured, isMet: measured >= least };
  }
}
