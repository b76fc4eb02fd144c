import { notImplemented } from "../../errors.js";
import type { Column, ColumnOrName } from "../column.js";
import { invoke, value } from "./invoke.js";

/** The `start` and `end` of each period that holds a time, such as `"1 hour"` long and beginning every `slide`. */
export function window(time: ColumnOrName, duration: string, slide = duration, offset = "0 seconds"): Column {
  return invoke("window", time, value(duration), value(slide), value(offset));
}

/** The last microsecond of a period that `window` made. */
export function window_time(period: ColumnOrName): Column {
  return invoke("window_time", period);
}

/** Not supported. */
export function session_window(_time: ColumnOrName, _gap: Column | string): never {
  throw notImplemented("session windows");
}
