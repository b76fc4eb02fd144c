import fc from "fast-check";

/** A string stands for itself, and an array for any of its items. */
function arbitraryOf(part) {
  if (typeof part === "string") return fc.constant(part);
  return Array.isArray(part) ? oneOf(...part) : part;
}

/** Any of the choices. It shrinks toward the first, so that should be the simplest. */
export function oneOf(...choices) {
  return fc.oneof({ withCrossShrink: true }, ...choices.map(arbitraryOf));
}

/** A template tag for text with generated parts. */
export function text(strings, ...parts) {
  return fc.tuple(...parts.map(arbitraryOf)).map((values) => String.raw({ raw: strings }, ...values));
}

export function listOf(part, minLength, maxLength) {
  return fc.array(arbitraryOf(part), { minLength, maxLength }).map((items) => items.join(", "));
}

/** Caches a function of simple arguments, which keeps a recursive grammar from growing exponentially. */
export function memoized(make) {
  const known = new Map();
  return (...args) => {
    const key = args.join();
    if (!known.has(key)) known.set(key, make(...args));
    return known.get(key);
  };
}
