package io.tracer.agent.mask;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.BufferedReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No literal that a database accepts gets through the mask, whether or not that knows which. */
class RealEnginesTest {
  private static final int RUNS = Integer.getInteger("sql.runs", 4000);
  private static final Path MARIADB = Path.of("/usr/sbin/mariadbd");

  @ParameterizedTest
  @CsvSource({
    "H2, jdbc:h2:mem:;TRACE_LEVEL_FILE=0",
    "H2, jdbc:h2:mem:;MODE=MSSQLServer",
    "H2, jdbc:h2:mem:;MODE=MySQL",
    "SQLITE, jdbc:sqlite::memory:",
    "HSQLDB, jdbc:hsqldb:mem:notes;shutdown=true",
    "DUCKDB, jdbc:duckdb:"
  })
  void inThisJvm(DatabaseSystem system, String url) throws Exception {
    try (Connection connection = DriverManager.getConnection(url)) {
      check(connection, system);
    }
  }

  @Test
  @Tag("slow")
  void postgres() throws Exception {
    try (EmbeddedPostgres server =
            EmbeddedPostgres.builder()
                .setPGStartupWait(Duration.ofMinutes(2))
                .setServerConfig("log_min_messages", "fatal")
                .start();
        Connection connection = server.getPostgresDatabase().getConnection()) {
      for (String mode : List.of("on", "off")) {
        run(connection, "set standard_conforming_strings = " + mode);
        check(connection, DatabaseSystem.POSTGRESQL);
      }
    }
  }

  @Test
  @Tag("slow")
  void mariaDb(@TempDir Path folder) throws Exception {
    assumeTrue(Files.isExecutable(MARIADB), "MariaDB is not installed");
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Process server =
        new ProcessBuilder(
                MARIADB.toString(),
                "--no-defaults",
                "--skip-grant-tables",
                "--innodb-flush-log-at-trx-commit=0",
                "--user=" + System.getProperty("user.name"),
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--datadir=" + folder,
                "--socket=" + folder.resolve("socket"))
            .start();
    try (BufferedReader log = server.errorReader()) {
      assertThat(log.lines().anyMatch(line -> line.contains("ready for connections"))).isTrue();
      try (Connection connection =
          DriverManager.getConnection(
              "jdbc:mariadb://127.0.0.1:" + port + "/shop?createDatabaseIfNotExist=true")) {
        for (String mode : List.of("", "NO_BACKSLASH_ESCAPES", "ANSI_QUOTES")) {
          run(connection, "set sql_mode = '" + mode + "'");
          check(connection, DatabaseSystem.MARIADB);
        }
      }
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  private static void check(Connection connection, DatabaseSystem system) throws SQLException {
    run(connection, RandomStatements.TABLE);
    RandomStatements statements = new RandomStatements(system.word.hashCode());
    int accepted = 0;
    int withText = 0;
    for (int i = 0; i < RUNS; i++) {
      String sql = statements.next();
      if (sql.contains(RandomStatements.SECRET) && accepts(connection, sql)) {
        accepted++;
        withText += SqlMasker.mask(sql, system).text() == null ? 0 : 1;
        for (DatabaseSystem told : List.of(system, DatabaseSystem.OTHER)) {
          assertThat(SqlMaskerTest.allKeptOf(sql, told))
              .as("%s, told %s", sql, told)
              .doesNotContain(RandomStatements.SECRET);
        }
      }
    }
    run(connection, "drop table notes");
    assertThat(accepted).as("statements accepted").isGreaterThan(RUNS / 100);
    assertThat(withText).as("of those, kept with their text").isGreaterThan(accepted / 2);
  }

  private static boolean accepts(Connection connection, String sql) {
    try {
      run(connection, sql);
      return true;
    } catch (SQLException refused) {
      return false;
    }
  }

  private static void run(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
