const ratioText = (ratio) => `${ratio.toFixed(2)}x`;

/** Prints a Markdown table. A ratio is Sparklet's time over the peer's, so less than 1 is a win. */
export function printResults(title, [ours, ...peers], results) {
  const ratioTo = (peer, clock) => (result) =>
    result.times.has(peer) ? result.times.get(ours)[clock] / result.times.get(peer)[clock] : undefined;
  const ratios = [
    ...peers.map((peer) => ({ heading: `vs ${peer.name}`, of: ratioTo(peer, "wall") })),
    { heading: `CPU vs ${peers[0].name}`, of: ratioTo(peers[0], "cpu") },
  ];
  const engines = [ours, ...peers];
  const lines = results.map((result) => [
    result.name,
    result.rows.toLocaleString("en-US"),
    ...engines.map((engine) => result.times.get(engine)?.wall.toFixed(1) ?? "-"),
    ...ratios.map(({ of }) => (of(result) === undefined ? "-" : ratioText(of(result)))),
  ]);
  const means = ratios.map(({ of }) => {
    const known = results.map(of).filter((ratio) => ratio !== undefined);
    const logSum = known.reduce((sum, ratio) => sum + Math.log(ratio), 0);
    return known.length > 0 ? ratioText(Math.exp(logSum / known.length)) : "-";
  });
  console.log(`\n${title}\n`);
  printTable([
    ["Query", "Rows", ...engines.map(({ name }) => `${name} ms`), ...ratios.map(({ heading }) => heading)],
    ...lines,
    ["Geometric mean", "", ...engines.map(() => ""), ...means],
  ]);
  for (const { name, disagreements } of results) for (const text of disagreements) console.error(`${name}: ${text}`);
}

function printTable([head, ...body]) {
  const widths = head.map((_, i) => Math.max(...[head, ...body].map((cells) => cells[i].length)));
  const rule = widths.map((width, i) => (i === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  for (const cells of [head, rule, ...body]) {
    console.log(
      `| ${cells.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join(" | ")} |`,
    );
  }
}
