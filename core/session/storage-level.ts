/** Where a cluster keeps a cached Dataset. The local backends keep it in memory, whatever the level. */
export interface StorageLevel {
  readonly useDisk: boolean;
  readonly useMemory: boolean;
  readonly useOffHeap: boolean;
  readonly deserialized: boolean;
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
  NONE: level({}),
  DISK_ONLY: level(DISK),
  DISK_ONLY_2: level(DISK, 2),
  DISK_ONLY_3: level(DISK, 3),
  MEMORY_ONLY: level(OBJECTS),
  MEMORY_ONLY_2: level(OBJECTS, 2),
  MEMORY_ONLY_SER: level(BYTES),
  MEMORY_ONLY_SER_2: level(BYTES, 2),
  MEMORY_AND_DISK: level({ ...OBJECTS, ...DISK }),
  MEMORY_AND_DISK_2: level({ ...OBJECTS, ...DISK }, 2),
  MEMORY_AND_DISK_DESER: level({ ...OBJECTS, ...DISK }),
  MEMORY_AND_DISK_SER: level({ ...BYTES, ...DISK }),
  MEMORY_AND_DISK_SER_2: level({ ...BYTES, ...DISK }, 2),
  OFF_HEAP: level({ ...BYTES, ...DISK, useOffHeap: true }),
});
