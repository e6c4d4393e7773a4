package io.tracer.model.internal.write;

import io.tracer.model.internal.zip.Phrase;
import java.util.Arrays;

/** One overload, defined in the details of one {@link TraceWriter}. */
public final class WrittenMethod {
  final int id;
  final MethodName name;
  final String descriptor;
  final String sourceFile;
  final int firstLine;
  final Phrase idPhrase;

  /** What a reader takes the line of a return to be, unless told. */
  int lastReturnLine = -1;

  private int[] returnLines = {};
  private Phrase[] returnPhrases = {};

  WrittenMethod(int id, MethodName name, String descriptor, String sourceFile, int firstLine) {
    this.id = id;
    this.name = name;
    this.descriptor = descriptor;
    this.sourceFile = sourceFile;
    this.firstLine = firstLine;
    this.idPhrase = new Phrase(null, ":" + id);
  }

  /** Returns the end of an {@code RL} line. */
  Phrase returnPhrase(int line) {
    int known = returnLines.length;
    for (int i = 0; i < known; i++) {
      if (returnLines[i] == line) {
        return returnPhrases[i];
      }
    }
    returnPhrases = Arrays.copyOf(returnPhrases, known + 1);
    returnPhrases[known] = new Phrase(null, ":" + id + ":" + line);
    returnLines = Arrays.copyOf(returnLines, known + 1);
    returnLines[known] = line;
    return returnPhrases[known];
  }
}
