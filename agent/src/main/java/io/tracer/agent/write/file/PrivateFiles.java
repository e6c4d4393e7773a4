package io.tracer.agent.write.file;

import java.io.File;
import java.io.IOException;

/**
 * Makes files that only their owner can read. {@code java.nio} could create one so, but would load
 * the JDK's network library before the application has set its network properties.
 */
final class PrivateFiles {
  private PrivateFiles() {}

  /**
   * Takes an empty file that this JVM has claimed. Whoever has opened it already could go on
   * reading, so it is replaced by one from a folder that nobody else could enter.
   *
   * @return false if the file system has no permissions to set
   */
  static boolean makePrivate(File empty, String pid) throws IOException {
    File file = empty.getCanonicalFile();
    boolean isPrivate = restrict(file);
    File folder = new File(file.getParentFile(), "." + file.getName() + "-" + pid);
    if (isPrivate && folder.mkdir()) {
      File fresh = new File(folder, "new");
      try {
        if (restrict(folder) && fresh.createNewFile() && restrict(fresh)) {
          fresh.renameTo(file); // This fails for a file that is mounted into a container.
        }
      } finally {
        fresh.delete();
        folder.delete();
      }
    }
    return isPrivate;
  }

  private static boolean restrict(File file) {
    boolean isClosed =
        file.setReadable(false, false)
            && file.setWritable(false, false)
            && file.setExecutable(false, false);
    file.setReadable(true, true);
    file.setWritable(true, true);
    return isClosed && (!file.isDirectory() || file.setExecutable(true, true));
  }
}
