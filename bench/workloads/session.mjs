// What one unit test costs: a new session, a few rows and a query, in a process that has done it before.
const NAME = "New session and a small query";

function smallQuery(session) {
  const rows = [
    ["north", 3000],
    ["south", 4500],
    ["north", 3500],
    ["south", 4000],
  ];
  return session.createDataFrame(rows, "region string, salary long").groupBy("region").avg("salary");
}

export async function load({ spark, openCluster }) {
  const cluster = await openCluster();
  const query = {
    name: NAME,
    isSmall: true,
    sparklet: () => smallQuery(spark.newSession()),
    ...(cluster && { spark: () => smallQuery(cluster.newSession()) }),
  };
  return { title: "A unit test's cost", queries: [query], targets: (results) => [results.fasterThanSpark(NAME, 50)] };
}
