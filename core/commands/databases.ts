import { type Catalog, GLOBAL_DATABASE } from "../catalog/catalog.js";
import { AnalysisException } from "../errors.js";
import type { CreateDatabase, DropDatabase, Use } from "../syntax/statement.js";

export function createDatabase({ name, ifExists }: CreateDatabase, catalog: Catalog): void {
  const database = catalog.databaseName(name);
  catalog.requireLasting(database);
  if (!catalog.databases.has(database) && database !== GLOBAL_DATABASE) catalog.databases.set(database, new Map());
  else if (ifExists === "error")
    throw new AnalysisException("SCHEMA_ALREADY_EXISTS", `The database ${database} exists already.`);
}

export function dropDatabase({ name, ifExists, cascade }: DropDatabase, catalog: Catalog): void {
  const database = catalog.databaseName(name);
  if (database === "default")
    throw new AnalysisException("UNSUPPORTED_FEATURE.DROP_DATABASE", "The default database cannot be dropped.");
  if (ifExists && !catalog.databases.has(database)) return;
  if ([...catalog.shelf(database).keys()].length > 0 && !cascade) {
    throw new AnalysisException(
      "SCHEMA_NOT_EMPTY",
      `The database ${database} still has tables. Add CASCADE to drop them too.`,
    );
  }
  catalog.databases.delete(database);
}

export function use({ database: name }: Use, catalog: Catalog): void {
  const database = catalog.databaseName(name);
  catalog.shelf(database);
  catalog.currentDatabase = database;
}
