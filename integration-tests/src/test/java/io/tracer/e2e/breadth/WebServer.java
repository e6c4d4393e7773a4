package io.tracer.e2e.breadth;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Loopback;
import io.tracer.e2e.support.Program;
import java.io.IOException;
import java.nio.file.Path;

/** A Spring Boot recipe's executable jar, serving on a free port of the loopback address. */
final class WebServer implements AutoCloseable {
  private static final int ENDED_BY_SIGTERM = 143;

  final Command.Running running;

  WebServer(Command command) throws IOException {
    running = command.start();
  }

  /** Builds a copy of the recipe in the folder, and returns its jar. */
  static Path build(String recipe, String jar, Path folder) throws Exception {
    Recipes.copy(recipe, folder);
    Recipes.maven(Jdk.current(), folder, "package").run().succeeded();
    return folder.resolve("target").resolve(jar);
  }

  static Program program(Jdk jdk, Path folder, Path jar) {
    return Program.of(jdk, folder, "-jar", jar, "--server.address=127.0.0.1", "--server.port=0");
  }

  /** Waits until the application has started. */
  Loopback client() throws IOException, InterruptedException {
    return new Loopback(running.awaitOutput("(process running for"), "started on port");
  }

  /** Sends SIGTERM, and returns what the application printed. */
  Command.Result stop() throws IOException, InterruptedException {
    running.process().destroy();
    Command.Result result = running.finish();
    assertThat(result.exitCode()).isEqualTo(ENDED_BY_SIGTERM);
    return result;
  }

  @Override
  public void close() throws IOException {
    running.close();
  }
}
