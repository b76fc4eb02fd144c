import { documented, type Example, type RunnableCase } from "../case.js";
import { AVERAGE_AGES, UDAF_JAVA, UDAF_REFERENCE, UDAF_SCALA } from "./averages.js";
import { EMPLOYEE_GROUPS } from "./employee-groups.js";
import { EMPLOYEE_STATISTICS } from "./employee-statistics.js";
import { FRAMES } from "./frames/index.js";
import { GROUPING_SETS } from "./grouping-sets.js";
import { NESTED_UDFS } from "./nested-udfs.js";
import { RETAIL } from "./retail.js";
import { SIMPLE_UDFS } from "./simple-udfs.js";
import { USER_AGGREGATES } from "./user-aggregates.js";
import { WINDOWS } from "./windows.js";

const needingData = (examples: readonly Example[]) => examples.map((example) => ({ ...example, needsData: true }));

export const CASES: readonly RunnableCase[] = [
  ...documented("aggregations", needingData([...EMPLOYEE_STATISTICS, ...EMPLOYEE_GROUPS])),
  ...documented("structured-functions", [
    ...needingData(RETAIL),
    ...GROUPING_SETS,
    ...WINDOWS,
    ...SIMPLE_UDFS,
    ...NESTED_UDFS,
    ...AVERAGE_AGES,
  ]),
  ...documented("udaf-java", UDAF_JAVA),
  ...documented("udaf-reference", UDAF_REFERENCE),
  ...documented("udaf-scala", UDAF_SCALA),
  ...USER_AGGREGATES,
  ...FRAMES,
];
