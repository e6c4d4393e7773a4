package io.tracer.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.model.internal.read.TraceChecker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceCheckerTest {
  @TempDir Path folder;

  private List<String> check(String trace) throws IOException {
    return TraceChecker.check(Files.writeString(folder.resolve("t"), trace), 5);
  }

  @Test
  void aSoundTraceHasNoFaults() throws Exception {
    assertThat(check(Archives.PLAIN)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "VI:1010|VD:1010|line 2: VI must be the second line",
        "CL:1020:bank/Düsseldorf|CL:1020:Other|line 5: no CL precedes this class",
        "TB:1030:1|TB:1030:2|line 5: the thread is not between its TB and TE",
        "MN:1070|MN:1001|line 8: time runs backwards",
        "open:5|open:6|line 8: the object is not between its OA and OF",
        "OF:1110:bank/Düsseldorf:5|OA:1110:bank/Düsseldorf:5|line 12: the object's id is not new",
        "FP:1090:1:bank/Düsseldorf:verify|CL:1090:X|line 11: this does not close the thread's innermost call",
        "MX:1100:1:bank/Düsseldorf:open|CL:1100:X|line 13: the thread ends with calls still open",
        "TE:1120:1|TE:1120|line 13: not one of the eleven line forms",
        "VD:1130|CL:1130:X|line 14: the trace ends without VD",
        "VD:1130|'VD:1130 '|line 14: a blank line, outer space or carriage return"
      })
  void eachBrokenPromiseIsNamedByLine(String from, String to, String fault) throws Exception {
    assertThat(check(Archives.PLAIN.replace(from, to))).first().asString().contains(fault);
  }
}
