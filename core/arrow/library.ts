import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type * as Arrow from "apache-arrow";

let library: typeof Arrow | undefined;

/** apache-arrow is slow to load, so it waits for its first use. */
export function arrow(): typeof Arrow {
  const require = createRequire(import.meta.url);
  // Its ES module build is the one that `import` gives users, so their `instanceof Table` holds.
  library ??= require(join(dirname(require.resolve("apache-arrow")), "Arrow.node.mjs")) as typeof Arrow;
  return library;
}
