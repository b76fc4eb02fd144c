import { createRequire } from "node:module";
import type * as Arrow from "apache-arrow";
import type * as FileMetadata from "apache-arrow/ipc/metadata/file";
import { arrow, arrowModule } from "../../arrow/library.js";
import type { BinaryFile } from "../files/binary.js";

const FILE_MAGIC = "ARROW1";
/** The footer's length and the closing magic. */
const TAIL_BYTES = 4 + FILE_MAGIC.length;
const CONTINUATION = -1;
const CHUNK_BYTES = 2 ** 20;

/** Reads either form of Arrow IPC a batch at a time. apache-arrow would load the file form whole. */
export function openIpc(file: BinaryFile): Arrow.RecordBatchStreamReader {
  registerCodecs();
  const head = file.read(0, Math.min(file.size, 8));
  const isFile = head.toString("latin1").startsWith(FILE_MAGIC);
  // Early streams start with their first message's length, which with its own four bytes is a multiple of eight.
  const first = head.length === 8 ? head.readInt32LE() : 0;
  const isStream = first === CONTINUATION || (first > 0 && first < file.size && first % 8 === 4);
  if (!isFile && !isStream) throw new Error("it is not an Arrow IPC file or stream");
  const reader = arrow()
    .RecordBatchReader.from(isFile ? streamOfFile(file) : chunksOf(file))
    .open();
  if (!reader.schema) throw new Error("it has no Arrow schema");
  return reader;
}

function* chunksOf(file: BinaryFile): Generator<Uint8Array> {
  for (let at = 0; at < file.size; at += CHUNK_BYTES) yield file.read(at, Math.min(CHUNK_BYTES, file.size - at));
}

/** The messages that the footer lists, in the order of a stream. */
function* streamOfFile(file: BinaryFile): Generator<Uint8Array> {
  const tail = file.read(file.size - TAIL_BYTES, TAIL_BYTES);
  if (tail.toString("latin1", 4) !== FILE_MAGIC) throw new Error("it is cut short");
  const length = tail.readInt32LE();
  const { Footer } = arrowModule<typeof FileMetadata>("ipc/metadata/file.mjs");
  const footer = Footer.decode(file.read(file.size - TAIL_BYTES - length, length));
  yield new (arrow().RecordBatchStreamWriter)().reset(undefined, footer.schema).toUint8Array(true);
  for (const block of [...footer.dictionaryBatches(), ...footer.recordBatches()]) {
    yield file.read(block.offset, block.metaDataLength + block.bodyLength);
  }
}

type Unpacker = { decompress(bytes: Uint8Array): Uint8Array };

/** apache-arrow ships no codecs. Any that the user has registered stay. */
function registerCodecs(): void {
  const { compressionRegistry, CompressionType } = arrow();
  const require = createRequire(import.meta.url);
  const codecs: [Arrow.CompressionType, () => Unpacker][] = [
    [CompressionType.LZ4_FRAME, () => require("lz4js")],
    [CompressionType.ZSTD, () => require("fzstd")],
  ];
  for (const [type, load] of codecs) {
    if (compressionRegistry.get(type)) continue;
    // The copy aligns the bytes for wider arrays.
    compressionRegistry.set(type, { decode: (bytes) => new Uint8Array(load().decompress(bytes)) });
  }
}
