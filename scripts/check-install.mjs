// Installs the package as users do, in empty projects outside the checkout, and tries it there.
//
// Every install script runs, but better-sqlite3 is not compiled again, which takes minutes each time. The addon that
// this checkout's own install built is handed to prebuild-install as a local prebuild, and so is shared by the routes.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const ROOT = resolve(import.meta.dirname, "..");
const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const ENTRY_POINTS = Object.keys(manifest.exports).flatMap((path) =>
  manifest.exports[path].types ? `sparklet${path.slice(1)}` : [],
);
const QUERY = "SELECT sum(id) AS total FROM range(5)";

const scratch = mkdtempSync(join(tmpdir(), "sparklet-install-"));
// What `npm run` says about this checkout must not reach the other projects.
const INHERITED = /^(?:npm_(?:package|lifecycle)_|npm_config_local_prefix|SPARKLET_|SPARK_REMOTE)/;
const environment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
  npm_config_better_sqlite3_local_prebuilds: scratch,
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
};

function attempt(cwd, [command, ...args], env = {}) {
  return spawnSync(command, args, { cwd, env: { ...environment, ...env }, encoding: "utf8" });
}

function run(cwd, command, env) {
  const { status, stdout, stderr, error } = attempt(cwd, command, env);
  assert.equal(status, 0, `${command.join(" ")} failed: ${error ?? ""}\n${stdout}${stderr}`);
  return stdout;
}

const sparklet = (...args) => ["npx", "--no", "--", "sparklet", ...args];
const totals = { passed: 0, failed: 0 };

function check(name, action) {
  const started = performance.now();
  try {
    action();
    totals.passed++;
    console.log(`ok    ${name} (${((performance.now() - started) / 1000).toFixed(0)} s)`);
    return true;
  } catch (error) {
    totals.failed++;
    console.log(`FAIL  ${name}\n${error.message}`);
    return false;
  }
}

function shareAddon() {
  const folder = join(ROOT, "node_modules/better-sqlite3");
  const { version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}.tar.gz`;
  run(folder, ["tar", "czf", join(scratch, name), "build/Release/better_sqlite3.node"]);
}

/** A repository of the working tree, so that both routes try the same files, committed or not. */
function snapshot() {
  const folder = join(scratch, "repository");
  const files = run(ROOT, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  run(folder, ["git", "init", "-q"]);
  run(folder, ["git", "add", "-A"]);
  run(folder, ["git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-qm", "Snapshot"]);
  return `git+${pathToFileURL(folder)}`;
}

function install(project, specifier, env) {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  run(project, ["npm", "install", specifier, `@types/node@${manifest.devDependencies["@types/node"]}`], env);
}

function checkContents(project) {
  const entries = readdirSync(join(project, "node_modules/sparklet"), { recursive: true, withFileTypes: true });
  const files = entries
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).split("/node_modules/sparklet/")[1]);
  const others = files.filter((file) => !/^(?:dist\/.*\.(?:js|d\.ts)$|node_modules\/)/.test(file));
  assert.deepEqual(others.sort(), ["LICENSE", "NOTICE", "README.md", "package.json"]);
}

function checkLoading(project) {
  const query = `console.log(modules[0].SparkSession.builder().create().sql("${QUERY}").first().get(0))`;
  const names = JSON.stringify(ENTRY_POINTS);
  const imported = `const modules = await Promise.all(${names}.map((name) => import(name))); ${query}`;
  assert.equal(run(project, ["node", "--input-type=module", "-e", imported]), "10\n");
  assert.equal(
    run(project, ["node", "--input-type=commonjs", "-e", `const modules = ${names}.map(require); ${query}`]),
    "10\n",
  );
}

function checkTypes(project) {
  cpSync(join(ROOT, "test/types"), join(project, "types"), { recursive: true });
  run(project, ["node", join(ROOT, "node_modules/typescript/bin/tsc"), "-p", "types"]);
}

function checkCli(project, backend) {
  const script = `import { SparkSession } from "sparklet";
const spark: SparkSession = SparkSession.builder().getOrCreate();
console.log(spark.conf.get("sparklet.backend"), spark.sql("${QUERY}").first().getLong(0));`;
  writeFileSync(join(project, "job.ts"), script);
  assert.equal(run(project, sparklet("run", "job.ts", "--backend", backend)), `${backend} 10\n`);
  assert.equal(run(project, sparklet("sql", QUERY, "--format", "csv", "--backend", backend)), "total\n10\n");
  assert.match(run(project, sparklet("conformance", "--backend", backend)), /: [1-9]\d* passed, 0 failed/);
}

function checkOwnBackend(project) {
  cpSync(join(ROOT, "examples/backend"), join(project, "backend"), { recursive: true });
  assert.match(run(project, sparklet("conformance", "--backend", "./backend/index.ts")), /: [1-9]\d* passed, 0 failed/);
}

function checkRoute(route, specifierOf) {
  const project = join(scratch, route);
  if (!check(`${route}: installs`, () => install(project, specifierOf()))) return;
  check(`${route}: holds only what users need`, () => checkContents(project));
  check(`${route}: import and require`, () => checkLoading(project));
  check(`${route}: types`, () => checkTypes(project));
  for (const backend of ["memory", "sqlite"])
    check(`${route}: the CLI on ${backend}`, () => checkCli(project, backend));
  check(`${route}: a backend of one's own`, () => checkOwnBackend(project));
}

function checkWithoutAddon(tarball) {
  const project = join(scratch, "no-addon");
  // No prebuild is looked for, and node-gyp stops at once, as it finds no headers.
  install(project, tarball, { npm_config_build_from_source: "true", npm_config_nodedir: join(scratch, "no-headers") });
  assert.equal(run(project, sparklet("sql", QUERY, "--format", "csv")), "total\n10\n");
  const onSqlite = sparklet("sql", QUERY, "--format", "csv", "--backend", "sqlite");
  const { status, stderr } = attempt(project, onSqlite);
  const remedy = /CANNOT_LOAD_BACKEND.*run `(npm .*?)`/s.exec(stderr)?.[1];
  assert.ok(status === 1 && remedy, `The SQLite backend does not say how to fix it: ${stderr}`);
  run(project, ["sh", "-c", remedy]);
  assert.equal(run(project, onSqlite), "total\n10\n");
}

try {
  shareAddon();
  const tarball = join(scratch, `${manifest.name}-${manifest.version}.tgz`);
  checkRoute("pack", () => {
    run(ROOT, ["npm", "pack", "--pack-destination", scratch]);
    return tarball;
  });
  checkRoute("git", snapshot);
  check("with an addon that fails to build", () => checkWithoutAddon(tarball));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 ? 1 : 0;
