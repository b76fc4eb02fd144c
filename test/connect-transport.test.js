import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import { AnalysisException, udf } from "sparklet";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { outcomeOf } from "./support/cli.js";
import { startMock } from "./support/connect/mock.js";
import { startScript } from "./support/connect/script.js";
import { errorOf, newSession } from "./support/sessions.js";

const TOKEN = "hush-0123456789";
const ALL_IDS = [0, 1, 2, 3, 4, 5];
const WAIT = { timeout: 30_000 };

const mock = await startMock();
const remoteOf = (user, more = "") => `sc://127.0.0.1:${mock.port}/;user_id=${user}${more}`;
const methodsOf = async (user) => (await mock.callsOf(user)).map(({ method }) => method);
const query = (spark, script = {}) => spark.sql(JSON.stringify(script));
const idsOf = (rows) => rows.map((row) => row.get(0));

function connect(remote) {
  const spark = newSession("connect", { "spark.remote": remote });
  onTestFinished(() => spark.stop());
  return spark;
}

async function listen() {
  const server = createServer((socket) => socket.resume().on("error", () => {})).listen(0, "127.0.0.1");
  await once(server, "listening");
  return [server, `127.0.0.1:${server.address().port}`];
}

// These wait out the client's patience, so they start now and run beside the rest.
const [silent, silentAddress] = await listen();
const collecting = (script) => `console.log(spark.sql('${JSON.stringify(script)}').collect().length)`;
const patient = {
  silent: outcomeOf(startScript(`sc://${silentAddress}`, "")),
  break: outcomeOf(startScript(remoteOf("break"), collecting({ at: 1, faults: ["break"], forever: true }))),
  end: outcomeOf(startScript(remoteOf("end"), collecting({ at: 1, faults: ["end"], forever: true }))),
};

afterAll(async () => {
  await Promise.all(Object.values(patient));
  silent.close();
  await mock.stop();
});

describe("credentials", () => {
  it("go with every call, and are not sent as a setting", async () => {
    const spark = connect(remoteOf("ann", `;token=${TOKEN};x-cluster=blue%20one;user_agent=etl`));
    query(spark, { at: 1, faults: ["break"] }).collect();
    spark.stop();
    const calls = await mock.callsOf("ann");
    expect(new Set(calls.map(({ method }) => method)).size).toBe(6);
    expect(calls[0].clientType).toBe("etl");
    for (const { headers, sessionId, operation } of calls) {
      expect(headers).toMatchObject({ authorization: `Bearer ${TOKEN}`, "x-cluster": "blue one" });
      expect(sessionId).toBe(calls[0].sessionId);
      expect(inspect(operation, { depth: null })).not.toContain("hush");
    }
  });

  it.each([`token=wrong-${TOKEN}`, `authorization=Bearer%20wrong-${TOKEN}`])(
    "that are refused stay hidden: %s",
    (part) => {
      const error = errorOf(() => connect(remoteOf("bo", `;${part}`)));
      expect(error.errorClass).toBe("CONNECT.UNAUTHENTICATED");
      expect(error.message).toContain(`127.0.0.1:${mock.port}`);
      expect(inspect(error)).not.toContain("hush");
    },
  );

  it("appear in no error, plan or setting", () => {
    const remote = remoteOf("cy", `;token=${TOKEN};x-api-key=hush-another`);
    const [spark, local] = [connect(remote), newSession("memory", { "spark.remote": remote })];
    const df = query(spark, { at: 0, faults: ["echo"] });
    const echoed = errorOf(() => df.collect());
    expect(echoed).toBeInstanceOf(AnalysisException);
    expect(echoed.message).toMatch(/^\[ECHO\] .*Bearer \*\*\*/);
    const plan = df.select(udf((id) => id, "long")(df.col("id"))).explainString("extended");
    expect(plan).toContain(`Spark at 127.0.0.1:${mock.port}`);
    const shown = [spark, local].map((session) => [
      session,
      session.conf.get("spark.remote"),
      session.conf.get("spark.remote", "none"),
      session.conf.getOption("spark.remote"),
      session.conf.getAll(),
    ]);
    const listed = ["SET", "SET spark.remote"].map((sql) => local.sql(sql).toHiveStrings());
    const moved = errorOf(() => spark.conf.set("spark.remote", `${remote};x=1`));
    expect(inspect([echoed, plan, shown, listed, moved], { depth: null })).not.toContain("hush");
    expect(spark.conf.get("spark.remote")).toContain(`sc://127.0.0.1:${mock.port}`);
  });
});

describe("TLS", () => {
  const secure = (user) => `sc://localhost:${mock.tlsPort}/;use_ssl=true;user_id=${user};token=${TOKEN}`;

  it("carries a query when the certificate is trusted", async () => {
    const env = { NODE_EXTRA_CA_CERTS: mock.certificatePath, GRPC_DEFAULT_SSL_ROOTS_FILE_PATH: "" };
    expect(await outcomeOf(startScript(secure("di"), collecting({}), { env }))).toEqual({
      status: 0,
      stdout: "6\n",
      stderr: "",
    });
  });

  it("sends nothing when it is not, or when the server has no TLS", async () => {
    expect(errorOf(() => connect(secure("ed"))).message).toMatch(/UNAVAILABLE.*self.signed certificate/);
    expect(errorOf(() => connect(secure("ed").replace(mock.tlsPort, mock.port))).errorClass).toBe(
      "CONNECT.UNAVAILABLE",
    );
    expect(await mock.callsOf("ed")).toEqual([]);
  });
});

describe("a result", () => {
  it.each([
    ["breaks", { at: 1, faults: ["break", "break"] }],
    ["breaks before its first row", { at: 0, faults: ["break"] }],
    ["is ended early", { at: 2, faults: ["end", "break", "end"] }],
    ["never reached the server", { lost: true }],
  ])("is whole after a stream that %s", async (_, script) => {
    const df = query(connect(remoteOf("flo")), script);
    expect(idsOf(df.collect())).toEqual(ALL_IDS);
    expect(idsOf(await df.collectAsync())).toEqual(ALL_IDS);
  });

  it.each([
    [
      "the server has dropped the rest",
      { at: 1, faults: ["break", "forget"] },
      "INVALID_CURSOR.POSITION_NOT_AVAILABLE",
    ],
    ["a batch is missing", { skip: 1 }, "CONNECT.FAILED"],
    ["a batch lacks a row", { overstate: 2 }, "CONNECT.FAILED"],
  ])("fails when %s", async (_, script, errorClass) => {
    const df = query(connect(remoteOf("gus")), script);
    expect(errorOf(() => df.collect()).errorClass).toBe(errorClass);
    await expect(df.collectAsync()).rejects.toMatchObject({ errorClass });
  });

  it("comes no faster than it is read, and is released when the reader leaves", async () => {
    const rows = query(connect(remoteOf("hal")), { batches: 5000, rows: 10_000 }).toLocalIterator();
    const run = async () => (await mock.callsOf("hal")).findLast(({ method }) => method === "ExecutePlan");
    rows.next();
    let sent;
    do {
      ({ sent } = await run());
      await sleep(200);
    } while ((await run()).sent > sent);
    expect(sent).toBeLessThan(100);
    for (let i = 1; i <= sent * 10_000; i++) rows.next();
    expect(rows.next().value.get(0)).toBe(sent * 10_000 + 1);
    rows.return();
    const { operationId } = await run();
    await expect
      .poll(async () => (await mock.callsOf("hal")).at(-1), WAIT)
      .toMatchObject({ method: "ReleaseExecute", operationId });
  });
});

describe("a program", () => {
  it("ends by itself without stop(), even with a result half read, and frees its session", async () => {
    const body = `await spark.sql("{}").collectAsync();
console.log(spark.sql('{"batches":5000}').toLocalIterator().next().value.get(0));`;
    expect(await outcomeOf(startScript(remoteOf("ida"), body))).toEqual({ status: 0, stdout: "0\n", stderr: "" });
    expect((await methodsOf("ida")).slice(-2)).toEqual(["ReleaseExecute", "ReleaseSession"]);
  });

  it.each(["collect", "collectAsync"])("cancels its job and ends at Ctrl-C in %s()", async (action) => {
    const child = startScript(
      remoteOf(action),
      `await spark.sql('{"at":1,"faults":["hang"]}').${action}(); console.log("on")`,
    );
    onTestFinished(() => child.kill());
    const outcome = outcomeOf(child);
    const job = async () => (await mock.callsOf(action)).find(({ sent }) => sent > 0);
    await expect.poll(job, WAIT).toBeDefined();
    child.kill("SIGINT");
    expect([await outcome, child.signalCode]).toEqual([{ status: null, stdout: "", stderr: "" }, "SIGINT"]);
    expect((await mock.callsOf(action)).slice(-2)).toMatchObject([
      { method: "ReleaseExecute", operationId: (await job()).operationId },
      { method: "ReleaseSession" },
    ]);
  });
});

describe("a server that cannot be reached is named", () => {
  it("at once when it refuses", async () => {
    const [server, address] = await listen();
    await once(server.close(), "close");
    const started = performance.now();
    expect(errorOf(() => connect(`sc://${address}`)).message).toContain(
      `UNAVAILABLE] Cannot reach Spark at ${address}`,
    );
    expect(performance.now() - started).toBeLessThan(4000);
  });

  it("after five seconds when it is silent", async () => {
    const { status, stderr } = await patient.silent;
    expect(stderr).toContain(`Cannot reach Spark at ${silentAddress}: no answer in 5 seconds`);
    expect(status).toBe(1);
  });

  it.each(["break", "end"])("when every stream meets an early %s, and no short result is returned", async (fault) => {
    const { status, stdout, stderr } = await patient[fault];
    expect(stderr).toContain(`[CONNECT.UNAVAILABLE] Cannot reach Spark at 127.0.0.1:${mock.port}`);
    expect([status, stdout]).toEqual([1, ""]);
    expect((await methodsOf(fault)).length).toBeLessThan(30);
  });
});

it("leaves a JDBC read to the cluster", () => {
  expect(connect(remoteOf("jdbc")).read.jdbc("jdbc:postgresql:shop", "orders").columns).toEqual(["id"]);
});
