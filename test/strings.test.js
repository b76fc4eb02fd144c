import * as F from "sparklet/functions";
import { describe, expect, it } from "vitest";
import { JavaRegex } from "../core/regex/java-regex.ts";
import { likeMatcher } from "../core/regex/like.ts";
import { errorOf, LOCAL_BACKENDS, newSession } from "./support/sessions.js";

describe("regular expressions", () => {
  it.each([
    ["a group that an earlier pass of a loop set", "(?:(a)|b)+", "ab"],
    ["a group in a loop that can match nothing", "(a*)+", "aa"],
    ["a loop that first tries to match nothing", "(|a)+", "aa"],
    ["a reference to a group that may be unset", "(a)?\\1b", "b"],
    ["a reference that ignores case", "(?i)(a)\\1", "aA"],
    ["a Unicode block", "(\\p{InGreek})", "α"],
    ["an empty match before a surrogate pair", "(x*)", "😀"],
  ])("refuse %s, where JavaScript would differ from Java", (_, pattern, text) => {
    expect(errorOf(() => new JavaRegex(pattern).replaceAll(text, "$1")).errorClass).toBe("NOT_IMPLEMENTED");
  });

  it("treat the translator's own marks as plain text", () => {
    expect(new JavaRegex("§(¶)«1»").replaceAll("§¶«1»", "$1")).toBe("¶");
  });

  it("match a LIKE pattern with many wildcards without backtracking", () => {
    expect(likeMatcher(`${"%a_".repeat(30)}%b`, "\\")("a".repeat(500))).toBe(false);
  });
});

describe.each(LOCAL_BACKENDS)("string functions on %s", (backend) => {
  it("take strings as columns or as values, as Scala's do", () => {
    const df = newSession(backend).sql("select 'xa,bx' s, 'a' t");
    const columns = [
      F.trim("s", "x"),
      F.lpad("t", 3, "s"),
      F.concat_ws("s", "t", "t"),
      F.locate(",", "s"),
      F.contains("s", "t"),
      F.regexp_replace("s", "t|,", "s"),
      F.format_string("%s!", "t"),
      F.typeof("s"),
    ];
    expect(df.select(...columns).toHiveStrings()).toEqual(["a,b\tssa\tasa\t3\ttrue\txasbx\ta!\tstring"]);
  });

  it("give each row its own UUID, the same in every action", () => {
    const df = newSession(backend).range(100).select(F.uuid());
    const ids = df.toHiveStrings();
    expect(new Set(ids).size).toBe(100);
    for (const id of ids) expect(id).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    expect(df.toHiveStrings()).toEqual(ids);
  });

  it("follow USE in current_database", () => {
    const spark = newSession(backend);
    spark.sql("create database shop");
    spark.sql("use shop");
    expect(spark.sql("select current_database()").toHiveStrings()).toEqual(["shop"]);
  });
});
