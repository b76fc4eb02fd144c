import { differenceOf } from "./answers.mjs";

const WARM_UP_RUNS = 3;

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Times a query on each engine that has a form of it. They take turns, so that a busy machine slows them alike. */
export async function measure(query, engines, runs) {
  const entries = engines.filter(({ key }) => key in query).map((engine) => ({ engine, wall: [], cpu: [] }));
  for (let run = -WARM_UP_RUNS; run < runs; run++) {
    for (const entry of entries) {
      const [cpuBefore, before] = [process.cpuUsage(), performance.now()];
      const result = await entry.engine.run(query[entry.engine.key]);
      const [elapsed, { user, system }] = [performance.now() - before, process.cpuUsage(cpuBefore)];
      if (run === -WARM_UP_RUNS) entry.rows = entry.engine.rowsOf(result);
      if (run < 0) continue;
      entry.wall.push(elapsed);
      entry.cpu.push((user + system) / 1000);
    }
  }
  const [ours, ...peers] = entries;
  const disagreements = peers.flatMap(({ engine, rows }) => {
    const difference = differenceOf(ours.rows, rows, query.tolerance);
    return difference ? [`${engine.name} disagrees: ${difference}`] : [];
  });
  const times = new Map(entries.map(({ engine, wall, cpu }) => [engine, { wall: median(wall), cpu: median(cpu) }]));
  return { name: query.name, rows: ours.rows.length, times, disagreements };
}
