import { createRequire } from "node:module";
import type * as Parquet from "parquet-wasm/node";

export type Library = typeof Parquet;

let library: Library | undefined;

/** Runs `action` with parquet-wasm, which is loaded on first use, and again after a trap has left it unsound. */
export function withParquet<T>(action: (library: Library) => T): T {
  const require = createRequire(import.meta.url);
  library ??= require("parquet-wasm/node") as Library;
  try {
    return action(library);
  } catch (error) {
    if (error instanceof Error && error.name === "RuntimeError") {
      delete require.cache[require.resolve("parquet-wasm/node")];
      library = undefined;
      throw new Error("its data is damaged, or a row group is too large to hold in memory", { cause: error });
    }
    throw error;
  }
}
