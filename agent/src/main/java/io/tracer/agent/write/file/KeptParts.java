package io.tracer.agent.write.file;

import java.io.File;
import java.util.ArrayDeque;

/** Deletes a run's oldest parts, as the option {@code keep} asks. One thread uses it at a time. */
public final class KeptParts {
  private final long keep;
  private final ArrayDeque<Part> finished = new ArrayDeque<>();
  private boolean warned;
  public long deleted;

  /** Size and time tell our file from one that has taken its name since. */
  private static final class Part {
    final File path;
    final long length;
    final long modified;

    Part(File path) {
      this.path = path;
      this.length = path.length();
      this.modified = path.lastModified();
    }
  }

  /** Takes 0 to keep all. */
  public KeptParts(long keep) {
    this.keep = keep;
  }

  /** The part that is being written counts too, but the newest finished one always stays. */
  public void add(File path, boolean isLast) {
    if (keep == 0) {
      return;
    }
    finished.add(new Part(path));
    while (finished.size() > (isLast ? keep : Math.max(1, keep - 1))) {
      Part oldest = finished.remove();
      if (oldest.path.length() != oldest.length || oldest.path.lastModified() != oldest.modified) {
        continue;
      }
      if (oldest.path.delete()) {
        deleted++;
        OutputClaim.detailsOf(oldest.path).delete(); // A part that broke off has left them.

      } else if (!warned) {
        warned = true;
        Console.line("keep=" + keep + " cannot delete " + oldest.path + ", which stays");
      }
    }
  }
}
