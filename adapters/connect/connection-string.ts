import { isIPv4 } from "node:net";
import { SparkError } from "../../core/errors.js";

/** Where a cluster is and how to speak to it. Only `address` is safe to show. */
export interface Endpoint {
  readonly address: string;
  readonly tls: boolean;
  readonly isLoopback: boolean;
  readonly token?: string;
  readonly userId?: string;
  readonly userAgent: string;
  readonly sessionId?: string;
  readonly maxMessageSize: number;
  readonly headers: readonly (readonly [string, string])[];
}

const SHAPE = /^sc:\/\/(\[[0-9A-Fa-f:.]+\]|[\w.-]+)(?::(\d{1,5}))?(?:\/((?:;[^;]*)*))?$/;
const OWN_PARAMETERS = ["token", "use_ssl", "user_id", "user_agent", "session_id", "grpc_max_message_size"];

/** Reads `sc://host:port/;name=value;...`. No message quotes the string, since it can hold a token. */
export function parseConnectionString(text: string | undefined): Endpoint {
  if (!text) throw malformed("is not set");
  const match = SHAPE.exec(text.trim());
  if (!match) throw malformed("is malformed");
  const [, host, port = "15002", rest = ""] = match;
  if (Number(port) < 1 || Number(port) > 65_535) throw malformed("has a port outside 1 to 65535");
  const parameters = new Map(rest.split(";").filter(Boolean).map(parseParameter));
  const token = parameters.get("token") ?? (process.env.SPARK_CONNECT_AUTHENTICATE_TOKEN || undefined);
  const ssl = parameters.get("use_ssl")?.toLowerCase();
  if (ssl !== undefined && ssl !== "true" && ssl !== "false")
    throw malformed("has a use_ssl that is not true or false");
  if (token !== undefined && !/^[!-~]+$/.test(token))
    throw malformed("has a token that is empty or not printable ASCII");
  const isLoopback = /^(localhost|\[::1\])$/i.test(host) || (isIPv4(host) && host.startsWith("127."));
  const hasSecret = token !== undefined || parameters.has("authorization");
  if (hasSecret && ssl === "false" && !isLoopback) {
    throw new SparkError(
      "INVALID_CONNECT_URL",
      `A token is never sent to ${host} in clear text. Remove use_ssl=false.`,
    );
  }
  const sessionId = parameters.get("session_id");
  if (sessionId !== undefined && !/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(sessionId)) {
    throw malformed("has a session_id that is not a UUID");
  }
  const maxMessageSize = Number(parameters.get("grpc_max_message_size") ?? 128 * 2 ** 20);
  if (!Number.isInteger(maxMessageSize) || maxMessageSize < 1) throw malformed("has a bad grpc_max_message_size");
  const headers = [...parameters].filter(([name]) => !OWN_PARAMETERS.includes(name));
  if (headers.some(([name, value]) => !/^[\w.-]+$/.test(name) || name.endsWith("-bin") || !/^[ -~]*$/.test(value))) {
    throw malformed("has a parameter that cannot be sent as a header");
  }
  return {
    address: `${host}:${port}`,
    tls: ssl === "true" || (hasSecret && !isLoopback),
    isLoopback,
    token,
    userId: parameters.get("user_id"),
    userAgent: parameters.get("user_agent") ?? "sparklet",
    sessionId,
    maxMessageSize,
    headers,
  };
}

function parseParameter(part: string): [string, string] {
  const split = part.indexOf("=");
  if (split < 1) throw malformed("has a parameter that is not name=value");
  try {
    return [part.slice(0, split).toLowerCase(), decodeURIComponent(part.slice(split + 1))];
  } catch {
    throw malformed("has a parameter with a bad % escape");
  }
}

function malformed(reason: string): SparkError {
  const message = `spark.remote ${reason}. It looks like sc://host:15002, or sc://host:443/;use_ssl=true;token=...`;
  return new SparkError("INVALID_CONNECT_URL", message);
}
