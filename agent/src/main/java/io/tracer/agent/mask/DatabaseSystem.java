package io.tracer.agent.mask;

import org.jspecify.annotations.Nullable;

/**
 * The databases that are known by their drivers' packages, with what sets their SQL apart. A
 * server's mode is never known, so each answer holds for all its modes.
 */
public enum DatabaseSystem {
  POSTGRESQL("postgresql", "org.postgresql."),
  H2("h2database", "org.h2."),
  HSQLDB("hsqldb", "org.hsqldb."),
  DERBY("derby", "org.apache.derby."),
  ORACLE("oracle.db", "oracle.jdbc."),
  DB2("ibm.db2", "com.ibm.db2."),
  SQL_SERVER("microsoft.sql_server", "com.microsoft.sqlserver."),
  MYSQL("mysql", "com.mysql."),
  MARIADB("mariadb", "org.mariadb."),
  SQLITE("sqlite", "org.sqlite."),
  DUCKDB("duckdb", "org.duckdb."),
  CLICKHOUSE("clickhouse", "com.clickhouse."),
  OTHER("other_sql", "/");

  /** The value of {@code db.system.name}. */
  public final String word;

  private final String driverPackage;

  DatabaseSystem(String word, String driverPackage) {
    this.word = word;
    this.driverPackage = driverPackage;
  }

  /** Returns null for the class of a pool, or of a driver that is not listed. */
  public static @Nullable DatabaseSystem ofDriver(String className) {
    for (DatabaseSystem system : values()) {
      if (className.contains(system.driverPackage)) {
        return system;
      }
    }
    return null;
  }

  boolean isMySql() {
    return this == MYSQL || this == MARIADB;
  }

  boolean mayQuoteStringsDoubly() {
    return isMySql() || this == SQLITE || this == SQL_SERVER || this == CLICKHOUSE || this == OTHER;
  }

  boolean mayEscapeWithBackslash() {
    return isMySql() || this == POSTGRESQL || this == CLICKHOUSE || this == OTHER;
  }

  /** Whether {@code --1} may be two signs and a number. */
  boolean mayNeedSpaceInComment() {
    return isMySql() || this == OTHER;
  }

  /** Whether a word without quotes may be a string, as in {@code from read_csv(data)}. */
  boolean mayTakeWordsAsStrings() {
    return this == DUCKDB || this == CLICKHOUSE || this == SQLITE || this == OTHER;
  }

  boolean bracketsNames() {
    return this == SQL_SERVER || this == SQLITE;
  }

  /** H2 does in its mode for SQL Server. */
  boolean mayBracketNames() {
    return bracketsNames() || this == H2 || this == OTHER;
  }

  boolean allowsHashInNames() {
    return this == SQL_SERVER || this == ORACLE || this == DB2;
  }
}
