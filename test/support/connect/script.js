import { spawn } from "node:child_process";
import { ROOT } from "../cli.js";

/** Starts a program that has `spark`, a session on `remote`, and `F`. */
export function startScript(remote, body, { env = {}, options = [] } = {}) {
  const source = `import * as sparklet from "sparklet";
import * as F from "sparklet/functions";
const spark = sparklet.SparkSession.builder().config("sparklet.backend", "connect").create();
${body}`;
  return spawn(process.execPath, [...options, "--input-type=module", "-e", source], {
    cwd: ROOT,
    env: { ...process.env, SPARK_REMOTE: remote, ...env },
  });
}
