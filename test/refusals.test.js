import { describe, expect, it } from "vitest";
import { errorOf, LOCAL_BACKENDS, newSession } from "./support/sessions.js";

describe.each(LOCAL_BACKENDS)("what Spark does and %s does not is refused", (backend) => {
  const spark = newSession(backend);

  it.each([
    ["malformed UTF-8 in a string", "SELECT count(DISTINCT string(b)) FROM VALUES (x'80'), (x'81') t(b)"],
    ["the same under a try function", "SELECT try_add(length(string(b)), 1) FROM VALUES (x'80') t(b)"],
    ["the environment in SQL", `SELECT '$\{env:HOME}'`],
    ["collations", "SELECT 'a' COLLATE UTF8_LCASE"],
    ["VARIANT", "SELECT parse_json('1')"],
    ["the VARIANT type", "SELECT CAST(1 AS VARIANT)"],
    ["TIME", "SELECT TIME'10:00:00'"],
    ["XML", "SELECT xpath_int('<a>1</a>', 'a')"],
    ["sketches", "SELECT hll_sketch_agg(1)"],
    ["SQL scripting", "BEGIN SELECT 1; END"],
    ["pipe syntax", "FROM range(1) |> SELECT id"],
  ])("%s", (_, sql) => {
    expect(errorOf(() => spark.sql(sql).collect()).errorClass).toBe("NOT_IMPLEMENTED");
  });
});
