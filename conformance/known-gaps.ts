/** Cases that are expected to fail, by id, each with the reason. */
export type KnownGaps = Readonly<Record<string, string>>;

/** The gaps of the bundled backends. A case listed here fails once it passes, until its entry is removed. */
export const BUNDLED_GAPS: ReadonlyMap<string, KnownGaps> = new Map([
  ["memory", {}],
  ["sqlite", {}],
  ["connect", {}],
]);
