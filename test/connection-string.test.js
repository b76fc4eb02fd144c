import { afterEach, describe, expect, it, vi } from "vitest";
import { parseConnectionString as parse } from "../adapters/connect/connection-string.ts";
import { errorOf } from "./support/sessions.js";

const SESSION = "550e8400-e29b-41d4-a716-446655440000";

afterEach(() => vi.unstubAllEnvs());

describe("a connection string", () => {
  it.each([
    ["sc://spark.example", { address: "spark.example:15002", tls: false, headers: [] }],
    ["sc://spark.example:443/;use_ssl=true", { address: "spark.example:443", tls: true }],
    ["sc://[::1]:1/", { address: "[::1]:1", isLoopback: true }],
    ["sc://h/;user_id=ann%20b;user_agent=etl;", { userId: "ann b", userAgent: "etl", headers: [] }],
    [`sc://h/;session_id=${SESSION};grpc_max_message_size=9`, { sessionId: SESSION, maxMessageSize: 9 }],
    ["sc://h/;X-Cluster=a%3Bb=c", { headers: [["x-cluster", "a;b=c"]] }],
    ["sc://localhost/;token=abc==", { token: "abc==", tls: false }],
    ["sc://127.0.0.1/;token=abc;use_ssl=false", { token: "abc", tls: false }],
  ])("reads %s", (text, expected) => {
    expect(parse(text)).toMatchObject(expected);
  });

  it.each([
    "spark.example:15002/;token=hush",
    "http://h/;token=hush",
    "sc://h/path;token=hush",
    "sc://h?token=hush",
    "sc://ann:hush@h",
    "sc://h:0/;token=hush",
    "sc://h:65536/;token=hush",
    "sc://h/;hush",
    "sc://h/;token=hush%",
    "sc://h/;token=hush%0A",
    "sc://h/;token=",
    "sc://h/;use_ssl=hush",
    "sc://h/;session_id=hush",
    "sc://h/;grpc_max_message_size=hush",
    "sc://h/;x-key=hush%0D%0A",
    undefined,
  ])("refuses %s without quoting it", (text) => {
    const error = errorOf(() => parse(text));
    expect(error.errorClass).toBe("INVALID_CONNECT_URL");
    expect(error.stack).not.toContain("hush");
  });

  const BEYOND_LOOPBACK = ["spark.example", "192.0.2.1", "localhost.example", "127.0.0.1.example", "127.0.0.999"];
  it.each(BEYOND_LOOPBACK)("never gives %s a token in clear text", (host) => {
    for (const secret of ["token=hush", "Authorization=Basic%20hush"]) {
      expect(parse(`sc://${host}/;${secret}`).tls).toBe(true);
      expect(errorOf(() => parse(`sc://${host}/;${secret};use_ssl=FALSE`)).message).toMatch(/clear text/);
    }
    vi.stubEnv("SPARK_CONNECT_AUTHENTICATE_TOKEN", "hush");
    expect(parse(`sc://${host}`)).toMatchObject({ token: "hush", tls: true });
    expect(errorOf(() => parse(`sc://${host}/;use_ssl=false`)).message).toMatch(/clear text/);
  });
});
