/** Thrift's compact protocol without a schema, so that a footer can be read, edited and written with nothing lost. */

export const KIND = { flag: 1, byte: 3, i16: 4, i32: 5, i64: 6, double: 7, binary: 8, list: 9, set: 10, struct: 12 };
const FALSE = 2;
const MOST_DEPTH = 64;

type Item = boolean | number | Buffer | List | Struct;

interface List {
  readonly kind: number;
  readonly items: readonly Item[];
}

export class Struct {
  constructor(readonly fields = new Map<number, readonly [kind: number, item: Item]>()) {}

  number(id: number): number | undefined {
    const item = this.fields.get(id)?.[1];
    return typeof item === "number" ? item : undefined;
  }

  flag(id: number): boolean {
    return this.fields.get(id)?.[1] === true;
  }

  text(id: number): string | undefined {
    const item = this.fields.get(id)?.[1];
    return item instanceof Buffer ? item.toString() : undefined;
  }

  struct(id: number): Struct | undefined {
    const item = this.fields.get(id)?.[1];
    return item instanceof Struct ? item : undefined;
  }

  items(id: number): readonly Item[] {
    const item = this.fields.get(id)?.[1];
    return typeof item === "object" && "kind" in item ? item.items : [];
  }

  structs(id: number): Struct[] {
    return this.items(id).filter((item) => item instanceof Struct);
  }

  /** The id of a union's one field. */
  get choice(): number | undefined {
    return this.fields.keys().next().value;
  }

  /** A copy with just these fields. */
  only(...ids: number[]): Struct {
    return new Struct(new Map([...this.fields].filter(([id]) => ids.includes(id))));
  }

  set(id: number, kind: number, item: Item): this {
    this.fields.set(id, [kind, item]);
    return this;
  }

  setText(id: number, text: string): this {
    return this.set(id, KIND.binary, Buffer.from(text));
  }

  setStructs(id: number, items: readonly Struct[]): this {
    return this.set(id, KIND.list, { kind: KIND.struct, items });
  }
}

export function decodeStruct(bytes: Buffer): Struct {
  let at = 0;
  const damaged = () => new Error("its footer is damaged");
  const byte = () => {
    if (at >= bytes.length) throw damaged();
    return bytes[at++];
  };
  const varint = () => {
    for (let value = 0, weight = 1; ; weight *= 128) {
      const next = byte();
      value += (next & 127) * weight;
      if (next < 128) return value;
    }
  };
  const signed = () => {
    const zigzag = varint();
    return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
  };
  const take = (length: number) => {
    at += length;
    if (!(at <= bytes.length)) throw damaged();
    return bytes.subarray(at - length, at);
  };
  const item = (kind: number, depth: number): Item => {
    if (depth > MOST_DEPTH) throw damaged();
    if (kind === KIND.struct) return struct(depth + 1);
    if (kind === KIND.binary || kind === KIND.double) return take(kind === KIND.double ? 8 : varint());
    if (kind >= KIND.flag && kind <= KIND.byte) return byte();
    if (kind >= KIND.i16 && kind <= KIND.i64) return signed();
    if (kind !== KIND.list && kind !== KIND.set) throw damaged();
    const head = byte();
    const items: Item[] = [];
    for (let left = head >> 4 === 15 ? varint() : head >> 4; left > 0; left--) items.push(item(head & 15, depth + 1));
    return { kind: head & 15, items };
  };
  const struct = (depth: number) => {
    const result = new Struct();
    for (let id = 0, head = byte(); head !== 0; head = byte()) {
      const kind = head & 15;
      id = head >> 4 === 0 ? signed() : id + (head >> 4);
      if (kind === KIND.flag || kind === FALSE) result.set(id, KIND.flag, kind === KIND.flag);
      else result.set(id, kind, item(kind, depth));
    }
    return result;
  };
  return struct(0);
}

export function encodeStruct(root: Struct): Buffer {
  const bytes: number[] = [];
  const varint = (value: number) => {
    let rest = value;
    for (; rest >= 128; rest = Math.floor(rest / 128)) bytes.push((rest % 128) | 128);
    bytes.push(rest);
  };
  const signed = (value: number) => varint(value < 0 ? -2 * value - 1 : 2 * value);
  const write = (kind: number, item: Item): void => {
    if (typeof item === "boolean") return;
    if (typeof item === "number") {
      if (kind <= KIND.byte) bytes.push(item);
      else signed(item);
    } else if (item instanceof Struct) {
      let last = 0;
      for (const [id, [fieldKind, value]] of [...item.fields].sort(([a], [b]) => a - b)) {
        const step = id - last <= 15 ? id - last : 0;
        bytes.push((step << 4) | (value === false ? FALSE : fieldKind));
        if (step === 0) signed(id);
        write(fieldKind, value);
        last = id;
      }
      bytes.push(0);
    } else if ("items" in item) {
      bytes.push((Math.min(item.items.length, 15) << 4) | item.kind);
      if (item.items.length >= 15) varint(item.items.length);
      for (const each of item.items) write(item.kind, each);
    } else {
      if (kind === KIND.binary) varint(item.length);
      for (const each of item) bytes.push(each);
    }
  };
  write(KIND.struct, root);
  return Buffer.from(bytes);
}
