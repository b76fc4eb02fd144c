/** Where a cluster keeps a cached Dataset. The local backends keep it in memory, whatever the level. */
export interface StorageLevel {
  /** Whether rows may be kept on disk. */
  readonly useDisk: boolean;
  /** Whether rows may be kept in memory. */
  readonly useMemory: boolean;
  /** Whether that memory is outside the JVM's heap. */
  readonly useOffHeap: boolean;
  /** Whether rows are kept as objects, and not as bytes. */
  readonly deserialized: boolean;
  /** How many nodes hold a copy. */
  readonly replication: number;
}

function level(traits: Partial<StorageLevel>, replication = 1): StorageLevel {
  const none = { useDisk: false, useMemory: false, useOffHeap: false, deserialized: false };
  return Object.freeze({ ...none, ...traits, replication });
}

const DISK = { useDisk: true };
const BYTES = { useMemory: true };
const OBJECTS = { useMemory: true, deserialized: true };

/** The levels that `persist` takes, by their names in Scala. */
export const StorageLevel = Object.freeze({
  /** Not kept. */
  NONE: level({}),
  /** On disk. */
  DISK_ONLY: level(DISK),
  /** On disk, on two nodes. */
  DISK_ONLY_2: level(DISK, 2),
  /** On disk, on three nodes. */
  DISK_ONLY_3: level(DISK, 3),
  /** In memory. */
  MEMORY_ONLY: level(OBJECTS),
  /** In memory, on two nodes. */
  MEMORY_ONLY_2: level(OBJECTS, 2),
  /** In memory, as bytes. */
  MEMORY_ONLY_SER: level(BYTES),
  /** In memory, as bytes, on two nodes. */
  MEMORY_ONLY_SER_2: level(BYTES, 2),
  /** In memory, spilling to disk. */
  MEMORY_AND_DISK: level({ ...OBJECTS, ...DISK }),
  /** In memory, spilling to disk, on two nodes. */
  MEMORY_AND_DISK_2: level({ ...OBJECTS, ...DISK }, 2),
  /** PySpark's name for `MEMORY_AND_DISK`. */
  MEMORY_AND_DISK_DESER: level({ ...OBJECTS, ...DISK }),
  /** In memory as bytes, spilling to disk. */
  MEMORY_AND_DISK_SER: level({ ...BYTES, ...DISK }),
  /** In memory as bytes, spilling to disk, on two nodes. */
  MEMORY_AND_DISK_SER_2: level({ ...BYTES, ...DISK }, 2),
  /** Outside the JVM's heap, spilling to disk. */
  OFF_HEAP: level({ ...BYTES, ...DISK, useOffHeap: true }),
});
