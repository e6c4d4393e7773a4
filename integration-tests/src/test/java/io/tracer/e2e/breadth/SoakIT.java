package io.tracer.e2e.breadth;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Loopback;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.model.EventType;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Leaves the agent on in the Spring Boot recipe, under steady requests, and requires that heap,
 * file handles and disk stay flat. It prints a sample for each part of the trace. {@code
 * -Dsoak.every=30s -Dsoak.parts=40} makes it last 20 minutes.
 */
@Tag("slow")
@EnabledOnOs(value = OS.LINUX, disabledReason = "it counts file handles in /proc")
class SoakIT {
  private static final String EVERY = System.getProperty("soak.every", "1s");
  private static final int PARTS = Integer.getInteger("soak.parts", 20);
  private static final int KEEP = 5;

  private static final long HEAP_SLACK = 2_000_000;

  /** A sample may catch a roll, with the old part's files and the new one's. */
  private static final int FILES_OF_A_PART = 2;

  @TempDir Path project;
  @TempDir Path folder;

  private long requests;

  private record Sample(int part, long requests, long heap, int handles, int files, long disk) {}

  @Test
  void heapFileHandlesAndDiskStayFlat() throws Exception {
    Path jar = WebServer.build("spring-boot", "web.jar", project);
    String options = "out=parts/run.zip,scope=app,every=" + EVERY + ",keep=" + KEEP;
    List<Sample> samples = new ArrayList<>();
    try (WebServer server =
        new WebServer(
            WebServer.program(Jdk.current(), folder, jar)
                .withJvmOptions("-javaagent:" + Project.AGENT + "=" + options)
                .untraced())) {
      Loopback client = server.client();
      while (samples.size() < PARTS) {
        int part = newestPart();
        server.running.await(
            "part " + (part + 1),
            () -> {
              serve(client);
              return newestPart() > part;
            });
        samples.add(sample(server.running.process().pid()));
        System.out.println(samples.get(samples.size() - 1));
      }
      assertThat(server.stop().errLines()).singleElement().asString().startsWith("tracer: wrote");
    }

    // By then the application is warm, and the oldest parts are being deleted.
    Sample settled = samples.get(KEEP + 1);
    assertThat(samples.subList(KEEP + 1, PARTS))
        .allSatisfy(
            sample -> {
              assertThat(sample.heap).isLessThan(settled.heap + HEAP_SLACK);
              assertThat(sample.handles).isLessThanOrEqualTo(settled.handles + 2 * FILES_OF_A_PART);
              assertThat(sample.files).isLessThanOrEqualTo(KEEP + 2 * FILES_OF_A_PART);
            });
    assertThat(files()).hasSize(KEEP);
    long kept = 0;
    for (File part : files()) {
      kept += Trace.checked(part.toPath()).count(EventType.CALL, "priceOf");
    }
    assertThat(kept).as("requests in the parts that are kept").isBetween(1L, requests - 1);
  }

  /** The wait for a part calls this every 10 ms, so there are at most 300 requests a second. */
  private void serve(Loopback client) throws IOException, InterruptedException {
    assertThat(client.get("/prices/tea")).startsWith("200");
    assertThat(client.get("/prices/soup")).startsWith("404");
    assertThat(client.send("POST", "/orders/cake")).startsWith("200");
    requests += 3;
  }

  private Sample sample(long pid) throws Exception {
    // The histogram follows a full collection, and ends with the bytes of all live objects.
    String histogram =
        Jdk.current().tool(folder, "jcmd", pid, "GC.class_histogram").run().succeeded().out();
    long heap = Long.parseLong(histogram.strip().replaceFirst("(?s).*\\s", ""));
    int handles = new File("/proc/" + pid + "/fd").list().length;
    List<File> files = files();
    long disk = files.stream().mapToLong(File::length).sum();
    return new Sample(newestPart(), requests, heap, handles, files.size(), disk);
  }

  private int newestPart() {
    return files().stream()
        .mapToInt(file -> Integer.parseInt(file.getName().replaceAll("\\D", "")))
        .max()
        .orElseThrow();
  }

  private List<File> files() {
    return List.of(folder.resolve("parts").toFile().listFiles());
  }
}
