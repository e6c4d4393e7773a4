package io.tracer.agent.session;

import io.tracer.agent.record.AgentThread;
import io.tracer.agent.weave.ByteBuddyLoader;
import java.io.File;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Loads Byte Buddy on a second core, while the first prepares the recording. */
final class WeaverLoading extends AgentThread {
  private final File jar;
  private volatile @Nullable ByteBuddyLoader loaded;

  WeaverLoading(File jar) {
    super("tracer-loader");
    this.jar = jar;
  }

  @Override
  public void run() {
    try {
      loaded = new ByteBuddyLoader(jar);
    } catch (IOException | ReflectiveOperationException | RuntimeException | Error failure) {
      // Whoever needs it tries again, and can report that.
    }
  }

  /** Call before any transformer is added: one that waited for this thread could deadlock. */
  ByteBuddyLoader await() throws IOException, ReflectiveOperationException {
    try {
      join();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    ByteBuddyLoader loader = loaded;
    if (loader == null) {
      loader = new ByteBuddyLoader(jar);
      loaded = loader;
    }
    return loader;
  }
}
