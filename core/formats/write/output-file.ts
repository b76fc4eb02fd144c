import { closeSync, constants, fsyncSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

/** A new file. It is open only between a write and `release`, since a write may have thousands under way. */
export class OutputFile {
  size = 0;
  #descriptor: number | undefined;

  constructor(readonly path: string) {
    mkdirSync(dirname(path), { recursive: true });
    this.#descriptor = openSync(path, "wx");
  }

  write(bytes: Uint8Array): void {
    writeFileSync(this.#open(), bytes);
    this.size += bytes.length;
  }

  /** Waits for the disk, which may only now say that it is full. */
  flush(): void {
    fsyncSync(this.#open());
  }

  release(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }

  #open(): number {
    // Not "a", which would quietly start the file again if it had been removed.
    this.#descriptor ??= openSync(this.path, constants.O_WRONLY | constants.O_APPEND);
    return this.#descriptor;
  }
}
