import type { FunctionDefinition } from "../definition.js";
import { currentTime } from "./current.js";
import { dayMath } from "./day-math.js";
import { epochFunctions } from "./epoch.js";
import { fields } from "./fields.js";
import { makers } from "./make.js";
import { patternFunctions } from "./patterns.js";
import { timeWindows } from "./time-windows.js";
import { unitFunctions } from "./units.js";

export const datetime: readonly FunctionDefinition[] = [
  ...currentTime,
  ...fields,
  ...dayMath,
  ...unitFunctions,
  ...makers,
  ...patternFunctions,
  ...epochFunctions,
  ...timeWindows,
];
