package io.tracer.agent.write.file;

import io.tracer.model.internal.format.Format;
import java.io.File;
import java.io.IOException;

/** Names the parts of one run, as in {@code run-000001.zip}, apart from those of any other run. */
public final class PartNames {
  private final OutputName name;

  /** The path without a number. */
  private File stem;

  private int attempts;

  public PartNames(OutputName name, File wanted) {
    this.name = name.beside(wanted);
    this.stem = wanted;
    if (hasParts(stem)) {
      takeAnotherStem();
    }
  }

  public File path(long number) {
    return OutputName.withSuffix(stem, Format.partSuffix(number));
  }

  /** Never replaces a file. */
  public OutputFile open(long number) throws IOException {
    OutputFile file = openOrLeaveNothing(path(number));
    while (number == 1 && !file.path().equals(path(1))) { // Another JVM has just taken the stem.
      file.discard();
      takeAnotherStem();
      file = openOrLeaveNothing(path(1));
    }
    return file;
  }

  private OutputFile openOrLeaveNothing(File path) throws IOException {
    File details = OutputClaim.detailsOf(path);
    boolean wasFree = !path.exists() && !details.exists();
    try {
      return OutputFile.open(name.beside(path));
    } catch (OutOfMemoryError full) {
      if (wasFree) {
        path.delete();
        details.delete();
      }
      throw full;
    }
  }

  private void takeAnotherStem() {
    do {
      attempts++;
      String suffix = "-" + name.pid + (attempts == 1 ? "" : "." + attempts);
      stem = OutputName.withSuffix(name.path, suffix);
    } while (hasParts(stem));
  }

  private static boolean hasParts(File stem) {
    String pattern = OutputName.withSuffix(stem, "-\0").getName();
    String before = pattern.substring(0, pattern.indexOf('\0'));
    String after = pattern.substring(before.length() + 1);
    String[] siblings = new File(stem.getParent() == null ? "." : stem.getParent()).list();
    for (String sibling : siblings == null ? new String[0] : siblings) {
      int end = before.length();
      while (end < sibling.length() && Character.isDigit(sibling.charAt(end))) {
        end++;
      }
      if (sibling.startsWith(before)
          && end - before.length() >= Format.PART_DIGITS
          && sibling.substring(end).equals(after)) {
        return true;
      }
    }
    return false;
  }
}
