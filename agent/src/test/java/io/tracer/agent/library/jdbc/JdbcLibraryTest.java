package io.tracer.agent.library.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class JdbcLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new JdbcLibrary());

  @Test
  void aDriversStatementIsHookedWhereItRunsSql() {
    assertThat(trial.hookedIn("org.h2.jdbc.JdbcPreparedStatement"))
        .containsOnly(
            "execute",
            "executeQuery",
            "executeUpdate",
            "executeLargeUpdate",
            "executeBatch",
            "executeLargeBatch",
            "addBatch",
            "clearBatch",
            "close");
  }

  @Test
  void itsConnectionWhereItPreparesAndEndsTransactions() {
    assertThat(trial.hookedIn("org.h2.jdbc.JdbcConnection"))
        .containsOnly(
            "prepareStatement",
            "prepareCall",
            "createStatement",
            "commit",
            "setAutoCommit",
            "rollback",
            "close");
  }
}
