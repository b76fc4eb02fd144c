import * as F from "../../../functions.js";
import { Encoders } from "../../../index.js";
import type { Frames } from "../../fixtures/frames.js";
import type { Topic } from "../../probes.js";

type Person = { id: number; name: string; team: string | null; age: number | null };

const PERSON = Encoders.product<Person>("id int, name string, team string, age int");
const [STRING, INT] = [Encoders.STRING(), Encoders.INT()];

const people = ({ staff }: Frames) => staff.as(PERSON);
const teams = (frames: Frames) => people(frames).groupByKey(({ team }) => team as string, STRING);
const names = (members: Iterable<Person>) =>
  Array.from(members, ({ name }) => name)
    .sort()
    .join("");
const NAMES = "array_join(sort_array(collect_list(name)), '')";

/** The same result in SQL, over the table `staff`. */
const inSql = (query: string) => (frames: Frames) => {
  frames.staff.createOrReplaceTempView("frames_people");
  return frames.spark.sql(`WITH staff AS (TABLE frames_people) ${query}`);
};

export const TYPED: Record<string, Topic> = {
  typed: {
    probes: {
      map: [(t) => people(t).map(({ age }) => age as number, INT), inSql("SELECT age AS value FROM staff")],
      "map to objects": [
        (t) => people(t).map(({ id, name }) => ({ name, next: id + 1 }), Encoders.product("next long, name string")),
        inSql("SELECT id + 1L AS next, name FROM staff"),
      ],
      "map of rows": [
        ({ staff }) => staff.map((row) => row.getString("name"), STRING),
        inSql("SELECT name AS value FROM staff"),
      ],
      flatMap: [
        (t) => people(t).flatMap(({ name }) => name.slice(2), STRING),
        inSql("SELECT substr(name, 3) AS value FROM staff WHERE id < 3"),
      ],
      filter: [(t) => people(t).filter(({ age }) => age === null), inSql("SELECT * FROM staff WHERE age IS NULL")],
      reduce: [
        (t) =>
          people(t)
            .map(({ id }) => id, INT)
            .reduce((a, b) => a + b),
        ({ staff }) => staff.agg(F.sum("id")).first().get(0),
      ],
      mapPartitions: [
        (t) =>
          people(t)
            .coalesce(1)
            .mapPartitions((members) => [names(members)], STRING),
        inSql(`SELECT ${NAMES} AS value FROM staff`),
      ],
      "mapPartitions of no rows": [
        (t) =>
          people(t)
            .limit(0)
            .mapPartitions((members) => [[...members].length], INT),
        inSql("SELECT 0 AS value"),
      ],
    },
  },
  "group-by-key": {
    probes: {
      count: [(t) => teams(t).count(), inSql("SELECT team AS key, count(1) FROM staff GROUP BY team")],
      agg: [(t) => teams(t).agg(F.max("age").as(INT)), inSql("SELECT team AS key, max(age) FROM staff GROUP BY team")],
      keys: [(t) => teams(t).keys(), inSql("SELECT DISTINCT team AS value FROM staff")],
      mapGroups: [
        (t) =>
          teams(t).mapGroups(
            (team, members): [string, string] => [team, names(members)],
            Encoders.tuple(STRING, STRING),
          ),
        inSql(`SELECT team AS _1, ${NAMES} AS _2 FROM staff GROUP BY team`),
      ],
      flatMapGroups: [
        (t) =>
          teams(t).flatMapGroups((team, members) => (team === "ops" ? Array.from(members, ({ id }) => id) : []), INT),
        inSql("SELECT id AS value FROM staff WHERE team = 'ops'"),
      ],
      reduceGroups: [
        (t) =>
          teams(t)
            .mapValues(({ id }) => id, INT)
            .reduceGroups((a, b) => a + b)
            .toDF("team", "total"),
        inSql("SELECT team, int(sum(id)) AS total FROM staff GROUP BY team"),
      ],
      cogroup: [
        (t) => {
          const by = (key: string) => t.staff.groupByKey((row) => row.get<number>(key), INT);
          return by("id").cogroup(
            by("boss"),
            (key, own, led) => [`${key} ${[...own].length} ${[...led].length}`],
            STRING,
          );
        },
        inSql(`SELECT concat_ws(' ', nvl(string(k), 'null'), sum(own), sum(1 - own)) AS value
        FROM (SELECT id AS k, 1 AS own FROM staff UNION ALL SELECT boss, 0 FROM staff) GROUP BY k`),
      ],
    },
  },
};
