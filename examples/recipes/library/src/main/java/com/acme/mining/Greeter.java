package com.acme.mining;

import com.google.common.base.Joiner;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The code to trace. It has a Guava and a picocli of its own. */
@Command(name = "greet")
final class Greeter implements Callable<String> {
  @Parameters private List<String> names = List.of();

  @Override
  public String call() {
    return greet(Joiner.on(" and ").join(names));
  }

  private static String greet(String whom) {
    return "Hello, " + whom;
  }
}
