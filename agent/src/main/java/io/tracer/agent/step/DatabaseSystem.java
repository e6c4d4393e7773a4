package io.tracer.agent.step;

import org.jspecify.annotations.Nullable;

/** The databases that are known by their drivers' packages, with what their SQL quotes. */
enum DatabaseSystem {
  POSTGRESQL("postgresql", "org.postgresql.", true),
  H2("h2database", "org.h2.", true),
  HSQLDB("hsqldb", "org.hsqldb.", true),
  DERBY("derby", "org.apache.derby.", true),
  ORACLE("oracle.db", "oracle.jdbc.", true),
  DB2("ibm.db2", "com.ibm.db2.", true),
  SQL_SERVER("microsoft.sql_server", "com.microsoft.sqlserver.", false),
  MYSQL("mysql", "com.mysql.", false),
  MARIADB("mariadb", "org.mariadb.", false),
  SQLITE("sqlite", "org.sqlite.", false),
  DUCKDB("duckdb", "org.duckdb.", true),
  CLICKHOUSE("clickhouse", "com.clickhouse.", false),
  OTHER("other_sql", "/", false);

  private static final ClassValue<@Nullable DatabaseSystem> BY_CLASS =
      new ClassValue<@Nullable DatabaseSystem>() {
        @Override
        protected @Nullable DatabaseSystem computeValue(Class<?> type) {
          for (DatabaseSystem system : values()) {
            if (type.getName().contains(system.driverPackage)) {
              return system;
            }
          }
          return null;
        }
      };

  /** The value of {@code db.system.name}. */
  final String word;

  /** False where double quotes may also hold a string. */
  final boolean doubleQuotesOnlyNames;

  private final String driverPackage;

  DatabaseSystem(String word, String driverPackage, boolean doubleQuotesOnlyNames) {
    this.word = word;
    this.driverPackage = driverPackage;
    this.doubleQuotesOnlyNames = doubleQuotesOnlyNames;
  }

  /** Returns null for the class of a pool, or of a driver that is not known. */
  static @Nullable DatabaseSystem ofDriver(Class<?> type) {
    return BY_CLASS.get(type);
  }

  boolean bracketsNames() {
    return this == SQL_SERVER || this == SQLITE;
  }

  boolean hashBeginsComment() {
    return this == MYSQL || this == MARIADB || this == CLICKHOUSE;
  }
}
