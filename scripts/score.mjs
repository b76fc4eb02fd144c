// Scores both local backends on Spark's recorded results, and fails when a group falls below its floor.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";

/** For each group, how many queries must pass. Raise a floor whenever a change raises the score. */
const FLOORS = JSON.parse(readFileSync(new URL("score-floors.json", import.meta.url), "utf8"));

async function shortfallsOf(backend) {
  const { stdout } = await promisify(execFile)(process.execPath, ["../shared/tools/score.mjs", "--backend", backend]);
  console.log(stdout);
  return Object.entries(FLOORS[backend]).flatMap(([group, floor]) => {
    const score = Number(new RegExp(`^${group} +(\\d+)/`, "m").exec(stdout)?.[1] ?? 0);
    return score >= floor ? [] : [`${backend} passes ${score} of the ${group} queries, below the floor of ${floor}.`];
  });
}

const shortfalls = (await Promise.all(Object.keys(FLOORS).map(shortfallsOf))).flat();
console.log(shortfalls.join("\n") || "Every group is at or above its floor.");
process.exitCode = shortfalls.length > 0 ? 1 : 0;
