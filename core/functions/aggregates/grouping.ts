import { ByteType, LongType } from "../../types/data-type.js";
import { macro } from "../define.js";

export const groupings = [
  macro({
    name: "grouping",
    params: ["any"],
    expand: ({ args }) => ({ kind: "grouping", form: "flag", args, type: ByteType, nullable: false }),
  }),
  macro({
    name: "grouping_id",
    params: [],
    rest: "any",
    expand: ({ args }) => ({ kind: "grouping", form: "id", args, type: LongType, nullable: false }),
  }),
];
