import { describe, it } from "vitest";
import { RECORDED_FILES, replay } from "./support/recorded.js";
import { LOCAL_BACKENDS, newSession } from "./support/sessions.js";

describe.each(LOCAL_BACKENDS)("Spark's recorded answers on %s", (backend) => {
  it.each(RECORDED_FILES)("%s", (file) => {
    const spark = newSession(backend);
    replay(spark, file);
    spark.stop();
  });
});
