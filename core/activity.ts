/** Follows the engine's work, as the CLI does to show progress and to heed Ctrl-C while an action blocks the thread. */
export interface Observer {
  /** Throws to stop the work. It must not throw a `SparkError`, which a `try_` function would turn into a null. */
  checkpoint(rows: number, bytes: number): void;
  /** Counts a piece of work in or out. Pieces may nest. */
  track(change: 1 | -1): void;
  /** Whether the observer deals with Ctrl-C from now on, so that nothing else should. */
  claimInterrupts(): boolean;
}

let observer: Observer | undefined;

export function setObserver(next: Observer): void {
  observer = next;
}

export function currentObserver(): Observer | undefined {
  return observer;
}

/** A place where work can safely stop, with the rows and bytes read since the last one. */
export function checkpoint(rows = 0, bytes = 0): void {
  observer?.checkpoint(rows, bytes);
}

export function working<T>(action: () => T): T {
  observer?.track(1);
  try {
    return action();
  } finally {
    observer?.track(-1);
  }
}

/** Counts the making of each item as work, but not what the caller does between items. */
export function observed<T>(items: Iterable<T>): Iterable<T> {
  return observer ? stepsOf(items[Symbol.iterator]()) : items;
}

function* stepsOf<T>(iterator: Iterator<T>): Generator<T> {
  try {
    for (let step = working(() => iterator.next()); !step.done; step = working(() => iterator.next())) {
      checkpoint();
      yield step.value;
    }
  } finally {
    iterator.return?.();
  }
}
