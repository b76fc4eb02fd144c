import type { FunctionDefinition } from "../definition.js";
import { binaryText } from "./base64.js";
import { charsets } from "./charsets.js";
import { edits } from "./edits.js";
import { numberFormat } from "./format-number.js";
import { joins } from "./joins.js";
import { matching } from "./matching.js";
import { numberText } from "./number-text.js";
import { formatString } from "./printf.js";
import { searches } from "./search.js";
import { sentences } from "./sentences.js";
import { slices } from "./slices.js";
import { urls } from "./urls.js";
import { words } from "./words.js";

export const strings: readonly FunctionDefinition[] = [
  ...slices,
  ...edits,
  ...joins,
  ...searches,
  ...matching,
  ...words,
  sentences,
  formatString,
  numberFormat,
  ...numberText,
  ...charsets,
  ...binaryText,
  ...urls,
];
