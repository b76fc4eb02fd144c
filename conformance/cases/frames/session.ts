import type { Topic } from "../../probes.js";

export const SESSION: Record<string, Topic> = {
  catalog: {
    probes: {
      current: ({ spark }) => [spark.catalog.currentCatalog(), spark.catalog.currentDatabase()],
      listDatabases: ({ spark }) => spark.catalog.listDatabases("def*").drop("locationUri"),
      getDatabase: ({ spark }) => spark.catalog.getDatabase("DEFAULT").name,
      databaseExists: ({ spark }) => ["default", "no_such_database"].map((name) => spark.catalog.databaseExists(name)),
      setCurrentDatabase: ({ spark }) => spark.catalog.setCurrentDatabase("no_such_database"),
      listTables({ spark, left }) {
        left.createOrReplaceTempView("Listed_View");
        return spark.catalog.listTables("default", "listed_*");
      },
      "listTables of an unknown database": ({ spark }) => spark.catalog.listTables("no_such_database"),
      getTable: ({ spark }) => spark.catalog.getTable("listed_view"),
      "getTable of an unknown one": ({ spark }) => spark.catalog.getTable("no_such_view"),
      tableExists: ({ spark }) => [
        spark.catalog.tableExists("LISTED_VIEW"),
        spark.catalog.tableExists("no_such_database", "t"),
      ],
      listColumns: ({ spark }) => spark.catalog.listColumns("listed_view"),
      "a view's name twice": ({ left }) => left.createTempView("listed_view"),
      cacheTable({ spark: { catalog } }) {
        const steps = [catalog.cacheTable, catalog.refreshTable, catalog.uncacheTable];
        return steps.map((step) => {
          step.call(catalog, "listed_view");
          return catalog.isCached("listed_view");
        });
      },
      dropTempView: ({ spark }) => [1, 2].map(() => spark.catalog.dropTempView("listed_view")),
      "global views"({ spark, left }) {
        left.createOrReplaceGlobalTempView("frames_shared");
        const listed = spark.catalog.listTables("global_temp", "frames_shared").collect();
        return [
          listed,
          spark.table("global_temp.frames_shared").count(),
          spark.catalog.dropGlobalTempView("frames_shared"),
        ];
      },
      functionExists: ({ spark }) => ["ABS", "no_such_function"].map((name) => spark.catalog.functionExists(name)),
      listFunctions: ({ spark }) => spark.catalog.listFunctions(undefined, "acos*").drop("description", "className"),
    },
  },
};
