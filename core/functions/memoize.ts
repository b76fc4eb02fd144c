const MAX_ENTRIES = 256;

/** Compiles each distinct pattern once, whether it is a constant or comes from a column. */
export function memoize<T extends object>(compile: (text: string) => T): (text: string) => T {
  const cache = new Map<string, T>();
  return (text) => {
    let result = cache.get(text);
    if (result === undefined) {
      if (cache.size === MAX_ENTRIES) cache.clear();
      result = compile(text);
      cache.set(text, result);
    }
    return result;
  };
}
