import protobuf from "protobufjs";
import { MESSAGES, type Message } from "../protocol/messages.js";

// Each Dataset call nests a plan two messages deeper; how deep is too deep is for the server to say.
protobuf.util.recursionLimit = 100_000;

const { root } = protobuf.parse(MESSAGES, { keepCase: true });

export function encoder(name: string): (message: Message) => Buffer {
  const type = root.lookupType(name);
  return (message) => type.encode(type.fromObject(message)).finish() as Buffer;
}

export function decoder<T>(name: string): (bytes: Uint8Array) => T {
  const type = root.lookupType(name);
  return (bytes) => type.toObject(type.decode(bytes), { longs: String }) as T;
}
