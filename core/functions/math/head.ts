const view = new DataView(new ArrayBuffer(8));

/** The leading 21 bits of a number, whose products are exact. */
export function head(value: number): number {
  view.setFloat64(0, value);
  view.setUint32(4, 0);
  return view.getFloat64(0);
}
