package com.acme.web;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.nio.file.Path;
import java.time.Duration;

/** Runs PostgreSQL until its input ends. The server logs each statement to {@code postgres.log}. */
public final class Postgres {
  private Postgres() {}

  public static void main(String[] arguments) throws Exception {
    try (EmbeddedPostgres server =
        EmbeddedPostgres.builder()
            .setPGStartupWait(Duration.ofMinutes(2))
            .setServerConfig("log_statement", "all")
            .setServerConfig("logging_collector", "on")
            .setServerConfig("log_directory", Path.of("").toAbsolutePath().toString())
            .setServerConfig("log_filename", "postgres.log")
            .start()) {
      System.out.println("on port " + server.getPort() + ".");
      System.in.read();
    }
  }
}
