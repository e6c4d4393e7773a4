package io.tracer.benchmarks;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** Runs as many queries as its argument says, once to warm up and once timed. */
public final class StatementLoop {
  private static final int IN_REQUEST = 100;

  private StatementLoop() {}

  public static void main(String[] arguments) throws SQLException {
    long statements = Long.parseLong(arguments[0]);
    try (Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
        PreparedStatement setUp =
            connection.prepareStatement(
                "create table pets (id int primary key) as select x from system_range(0, 99)")) {
      setUp.execute();
      long start = 0;
      for (long done = 0; done < 2 * statements; done += IN_REQUEST) {
        start = done == statements ? System.nanoTime() : start;
        request(connection);
      }
      System.out.println("result " + (System.nanoTime() - start) / (double) statements);
    }
  }

  static void request(Connection connection) throws SQLException {
    for (int id = 0; id < IN_REQUEST; id++) {
      try (PreparedStatement query =
          connection.prepareStatement("select id from pets where id = ?")) {
        query.setInt(1, id);
        try (ResultSet row = query.executeQuery()) {
          if (!row.next()) {
            throw new SQLException("no pet " + id);
          }
        }
      }
    }
  }
}
