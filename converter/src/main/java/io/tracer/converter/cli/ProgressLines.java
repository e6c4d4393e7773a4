package io.tracer.converter.cli;

import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;

/** Tells a build's log now and then what a long command is doing, where no bar can be redrawn. */
final class ProgressLines extends TimerTask {
  private static final long FIRST_MILLIS = 4000;
  private static final long LATER_MILLIS = 15_000;

  private volatile String doing = "opening the input";

  private final Consumer<String> log;

  ProgressLines(Consumer<String> log) {
    this.log = log;
    new Timer("progress", true).schedule(this, FIRST_MILLIS, LATER_MILLIS);
  }

  void note(String activity, double share) {
    doing = activity + ", " + (int) (share * 100) + "% done";
  }

  @Override
  public void run() {
    log.accept(doing);
  }
}
