import { geometricMean } from "./targets.mjs";

const ratioText = (ratio) => (Number.isFinite(ratio) ? `${ratio.toFixed(ratio < 0.1 ? 3 : 2)}x` : "-");

/** Prints a Markdown table. A ratio is Sparklet's time over the peer's, so less than 1 is a win. */
export function printResults(title, allEngines, results) {
  console.log(`\n### ${title}`);
  if (results.length === 0) return;
  const engines = allEngines.filter(({ key }) => results.some(({ times }) => times.has(key)));
  const [ours, ...peers] = engines;
  const ratioTo = (peer, clock) => (result) =>
    result.times.get(ours.key)?.[clock] / result.times.get(peer.key)?.[clock];
  const ratios = peers.map((peer) => ({ heading: `vs ${peer.name}`, of: ratioTo(peer, "wall") }));
  const duckdb = peers.find(({ key }) => key === "duckdb");
  if (duckdb) ratios.push({ heading: "CPU vs DuckDB", of: ratioTo(duckdb, "cpu") });
  const lines = results.map((result) => [
    result.name,
    result.rows.toLocaleString("en-US"),
    ...engines.map(({ key }) => result.times.get(key)?.wall.toFixed(1) ?? "-"),
    ...ratios.map(({ of }) => ratioText(of(result))),
  ]);
  printTable([
    ["Query", "Rows", ...engines.map(({ name }) => `${name} ms`), ...ratios.map(({ heading }) => heading)],
    ...lines,
    [
      "Geometric mean",
      "",
      ...engines.map(() => ""),
      ...ratios.map(({ of }) => ratioText(geometricMean(results.map(of)))),
    ],
  ]);
  for (const { name, disagreements } of results) for (const text of disagreements) console.error(`${name}: ${text}`);
}

export function printTargets(targets) {
  console.log("\n### Targets");
  const verdict = ({ measured, isMet }) => (Number.isFinite(measured) ? (isMet ? "yes" : "**no**") : "not measured");
  printTable([
    ["Work", "Target", "Measured", "Met"],
    ...targets.map((row) => [row.work, row.target, ratioText(row.measured), verdict(row)]),
  ]);
}

function printTable([head, ...body]) {
  console.log();
  const widths = head.map((_, i) => Math.max(...[head, ...body].map((cells) => cells[i].length)));
  const rule = widths.map((width, i) => (i === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  for (const cells of [head, rule, ...body]) {
    console.log(
      `| ${cells.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join(" | ")} |`,
    );
  }
}
