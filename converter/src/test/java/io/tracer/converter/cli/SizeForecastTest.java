package io.tracer.converter.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracer.converter.attributes.Profile;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Contents;
import io.tracer.converter.options.LogOptions;
import io.tracer.converter.output.OutputFormat;
import io.tracer.converter.store.CaseStore;
import io.tracer.converter.store.ReadListener;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SizeForecastTest {
  @TempDir Path folder;

  private long forecastAndWrite(SizeForecast forecast, List<Double> sharesRead) throws IOException {
    Path trace =
        Files.writeString(
            folder.resolve("t"),
            "VS:0\n" + "MN:1:1:a/B:f:0\nMX:1:1:a/B:f\n".repeat(100_000) + "VD:2\n");
    ReadListener listener =
        new ReadListener() {
          @Override
          public void note(String line) {}

          @Override
          public void excerpt(CaseLog excerpt, long eventsSoFar, double share) throws IOException {
            sharesRead.add(share);
            forecast.add(excerpt, eventsSoFar, share);
          }
        };
    try (CaseStore store =
            CaseStore.read(List.of(trace), LogOptions.parse().selection(), listener);
        OutputStream out = Files.newOutputStream(folder.resolve("log"))) {
      OutputFormat.XES.writer(Profile.STANDARD).write(store.log(), out);
    }
    return Files.size(folder.resolve("log"));
  }

  @Test
  void theAnnouncedSizeIsNearTheRealOne() throws Exception {
    SizeForecast forecast =
        new SizeForecast(OutputFormat.XES, Profile.STANDARD, "log.xes", Long.MAX_VALUE);
    long size = forecastAndWrite(forecast, new ArrayList<>());

    String announcement =
        forecast.finish(new Contents(200_000, false, false, false, false, false)).orElseThrow();
    assertThat(announcement).startsWith("writing 200,000 events, about ");
    assertThat(Double.parseDouble(announcement.replaceAll(".*about | MB.*", "")) * 1e6)
        .isBetween(size * 0.97, size * 1.03);
  }

  @Test
  void whatTheDiskCannotHoldIsRefusedBeforeAllIsRead() {
    List<Double> sharesRead = new ArrayList<>();

    assertThatThrownBy(
            () ->
                forecastAndWrite(
                    new SizeForecast(OutputFormat.XES, Profile.STANDARD, "log.xes", 5_000_000),
                    sharesRead))
        .hasMessageContainingAll(
            "log.xes: it would take about", "5.0 MB free", "--exclude", "--max-depth");
    assertThat(sharesRead).allMatch(share -> share < 0.2);
  }
}
