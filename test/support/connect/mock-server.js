// A stand-in for a Spark Connect server, in a thread of its own because a client's actions block theirs.
// The text of a "query" is a JSON script; see `send` for what it can ask.
import { once } from "node:events";
import { parentPort, workerData } from "node:worker_threads";
import * as grpc from "@grpc/grpc-js";
import { tableFromArrays, tableToIPC } from "apache-arrow";
import protobuf from "protobufjs";

const { root } = protobuf.parse(workerData.messages, { keepCase: true });
const encode = (name, message) => root.lookupType(name).encode(root.lookupType(name).fromObject(message)).finish();
const decode = (name, bytes) => root.lookupType(name).toObject(root.lookupType(name).decode(bytes), { longs: String });

const SCHEMA = { struct: { fields: [{ name: "id", type: { long: {} } }] } };
const log = [];
const operations = new Map();

function record(method, { request, metadata }) {
  const { sessionId, operationId, lastResponseId, user, clientType, operation } = request;
  const entry = { method, sessionId, operationId, lastResponseId, user: user?.id, clientType, operation, sent: 0 };
  log.push(Object.assign(entry, { headers: metadata.getMap() }));
  return entry;
}

/** The script of the SQL node, wherever in the plan that is. */
function scriptOf(node) {
  if (typeof node?.sql?.text === "string") return JSON.parse(node.sql.text);
  return Object.values(node).reduce(
    (found, child) => found ?? (typeof child === "object" ? scriptOf(child) : null),
    null,
  );
}

function sparkError(errorClass, text, className = "SparkException") {
  const classes = JSON.stringify([`org.apache.spark.sql.${className}`]);
  const value = encode("ErrorInfo", { reason: className, metadata: { errorClass, classes } });
  const metadata = new grpc.Metadata();
  metadata.set("grpc-status-details-bin", encode("Status", { details: [{ type: "google.rpc.ErrorInfo", value }] }));
  return { code: grpc.status.INTERNAL, details: `[${errorClass}] ${text}`, metadata };
}

const FAULTS = {
  break: (call) => call.emit("error", { code: grpc.status.UNAVAILABLE, details: "Connection dropped" }),
  end: (call) => call.end(),
  hang: () => {},
  forget: (call) => call.emit("error", sparkError("INVALID_CURSOR.POSITION_NOT_AVAILABLE", "It is gone.")),
  echo: (call) => call.emit("error", sparkError("ECHO", JSON.stringify(call.metadata.getMap()), "AnalysisException")),
};

/** Sends `batches` of `rows`. Before batch `at` come the `faults`, one a stream; with `forever`, the last one stays. */
async function send(call, entry, script, from) {
  const { batches = 3, rows = 2, at, faults = [], forever, skip, overstate } = script;
  for (let i = from; i < batches && !call.cancelled; i++) {
    if (i === at && faults.length > 0) return FAULTS[forever && faults.length === 1 ? faults[0] : faults.shift()](call);
    if (i === skip) continue;
    const id = BigInt64Array.from({ length: rows }, (_, row) => BigInt(i * rows + row));
    const data = tableToIPC(tableFromArrays({ id }), "stream");
    entry.sent++;
    const arrowBatch = { data, rowCount: rows + Number(i === overstate), startOffset: i * rows };
    if (!call.write({ responseId: String(i), arrowBatch })) await once(call, "drain");
  }
  complete(call);
}

function complete(call) {
  call.write({ responseId: "last", complete: {} });
  call.end();
}

const UNARY = {
  Config: ({ operation }) => ({ pairs: operation.get?.keys.map((key) => ({ key })) }),
  AnalyzePlan: ({ explain }) => (explain ? { explain: { text: "MockScan" } } : { schema: { type: SCHEMA } }),
  ReleaseExecute: () => ({}),
  ReleaseSession: () => ({}),
};

const lostOnce = new Set();
const STREAMING = {
  ExecutePlan(call, entry) {
    const { plan, operationId } = call.request;
    if (plan.command) return complete(call);
    const script = scriptOf(plan);
    if (script.lost && !lostOnce.has(operationId)) return lostOnce.add(operationId) && FAULTS.break(call);
    operations.set(operationId, script);
    return send(call, entry, script, 0);
  },
  ReattachExecute(call, entry) {
    const { operationId, lastResponseId = -1 } = call.request;
    if (operations.has(operationId)) return send(call, entry, operations.get(operationId), Number(lastResponseId) + 1);
    return call.emit("error", sparkError("INVALID_HANDLE.OPERATION_NOT_FOUND", "It never came."));
  },
};

const server = new grpc.Server();
function serve(method, reply, type, handler) {
  const path = `/spark.connect.SparkConnectService/${method}`;
  server.register(
    path,
    handler,
    (message) => encode(reply, message),
    (bytes) => decode(`${method}Request`, bytes),
    type,
  );
}
for (const [method, answer] of Object.entries(UNARY)) {
  serve(method, method.startsWith("Release") ? "Empty" : `${method}Response`, "unary", (call, done) => {
    const { authorization = "" } = record(method, call).headers;
    if (authorization.includes("wrong"))
      done({ code: grpc.status.UNAUTHENTICATED, details: `Bad ${authorization.split(" ")[1]}` });
    else done(null, answer(call.request));
  });
}
for (const [method, handler] of Object.entries(STREAMING)) {
  serve(method, "ExecutePlanResponse", "serverStream", (call) => handler(call, record(method, call)));
}

const bind = (credentials) =>
  new Promise((resolve, reject) =>
    server.bindAsync("127.0.0.1:0", credentials, (error, port) => (error ? reject(error) : resolve(port))),
  );
const keys = { private_key: Buffer.from(workerData.key), cert_chain: Buffer.from(workerData.certificate) };
const port = await bind(grpc.ServerCredentials.createInsecure());
const tlsPort = await bind(grpc.ServerCredentials.createSsl(null, [keys]));
parentPort.on("message", (reply) => reply.postMessage(log));
parentPort.postMessage({ port, tlsPort });
