package io.tracer.converter.log;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What one source says about the classes of its objects. */
public interface ObjectClasses {
  /** For an output that has not asked. */
  ObjectClasses UNKNOWN =
      new ObjectClasses() {
        @Override
        public @Nullable String classOf(long threadId, long objectId) {
          return null;
        }

        @Override
        public boolean isOwn(String className) {
          return false;
        }
      };

  /** Returns the runtime class. The thread says which of several linked inputs is meant. */
  @Nullable String classOf(long threadId, long objectId) throws IOException;

  /** Tells whether a class lies in the packages of own code. */
  boolean isOwn(String className);
}
