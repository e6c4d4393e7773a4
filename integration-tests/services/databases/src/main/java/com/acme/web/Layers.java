package com.acme.web;

import com.mchange.v2.c3p0.ComboPooledDataSource;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import org.apache.commons.dbcp2.BasicDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;

/** Statements whose database, or whether they reach one, shows only deep inside their calls. */
public final class Layers {
  private Layers() {}

  public static void main(String[] arguments) throws Exception {
    try (BasicDataSource pool = new BasicDataSource();
        Connection sqlite = DriverManager.getConnection("jdbc:sqlite::memory:")) {
      pool.setUrl("jdbc:h2:mem:layers");
      pool.setPoolPreparedStatements(true);
      pool.setRollbackOnReturn(false);
      try (Connection first = pool.getConnection()) {
        run(first, "create table pets (id int)");
        run(first, "create alias feed for 'com.acme.web.Layers.feed'");
        run(first, "select id from pets");
      }
      run(sqlite, "select 1");
      tryUnlistedDriver();
      run(sqlite, "select 1");
      tryKeptStatementAndBareCommit(pool);
      tryLazyConnection(new LazyConnectionDataSourceProxy(pool));
      tryProcedure(pool);
      try (ComboPooledDataSource helped = new ComboPooledDataSource()) {
        helped.setJdbcUrl(pool.getUrl());
        helped.setMaxStatements(5);
        tryPreparingOnAnotherThread(helped.getConnection());
      }
    }
  }

  static void tryUnlistedDriver() throws SQLException {
    Connection connection = unlisted(Connection.class);
    connection.createStatement().execute("delete from facts");
    connection.commit();
  }

  static void tryKeptStatementAndBareCommit(BasicDataSource pool) throws SQLException {
    try (Connection connection = pool.getConnection()) {
      connection.setAutoCommit(false);
      connection.commit();
      run(connection, "select id from pets");
      connection.setAutoCommit(true);
    }
  }

  static void tryLazyConnection(LazyConnectionDataSourceProxy lazy) throws SQLException {
    lazy.setDefaultAutoCommit(true);
    lazy.setDefaultTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
    for (int statements = 0; statements < 3; statements++) {
      try (Connection connection = lazy.getConnection()) {
        connection.setAutoCommit(false);
        if (statements == 1) {
          run(connection, "delete from pets");
        }
        connection.commit();
        connection.setAutoCommit(true);
      }
    }
  }

  static void tryPreparingOnAnotherThread(Connection connection) throws SQLException {
    run(connection, "update pets set id = 1");
    connection.setAutoCommit(false);
    connection.commit();
  }

  static void tryProcedure(BasicDataSource pool) throws SQLException {
    try (Connection connection = pool.getConnection()) {
      run(connection, "call feed()");
    }
  }

  public static void feed(Connection connection) throws SQLException {
    run(connection, "select id from pets");
  }

  private static void run(Connection connection, String sql) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      statement.execute();
    }
  }

  private static <T> T unlisted(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(
            Layers.class.getClassLoader(),
            new Class<?>[] {type},
            (self, method, values) ->
                method.getName().equals("createStatement") ? unlisted(Statement.class) : false));
  }
}
