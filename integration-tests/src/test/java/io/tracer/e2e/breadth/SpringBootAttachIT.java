package io.tracer.e2e.breadth;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Loopback;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spring reads a handler's parameter names at its first request, which here follows an attach. */
@Tag("slow")
class SpringBootAttachIT {
  @TempDir Path folder;

  @Test
  void firstRequestsAreAnsweredAfterAttachAndAfterStop() throws Exception {
    Jdk jdk = Jdk.current();
    Program web =
        WebServer.program(jdk, folder, WebServer.build("spring-boot", "web.jar", folder))
            .withJvmOptions("-Xlog:redefine+class+load=info:file=redefined.txt");
    try (WebServer server = new WebServer(web.untraced())) {
      Loopback client = server.client();
      long pid = server.running.process().pid();

      jdk.java(folder, "-jar", Project.AGENT, "attach", pid, "out=trace.zip,scope=app")
          .run()
          .succeeded();
      assertThat(client.get("/prices/tea")).isEqualTo("200 tea costs 3");
      jdk.java(folder, "-jar", Project.AGENT, "stop", pid).run().succeeded();
      assertThat(client.send("POST", "/orders/cake")).isEqualTo("200 please pay 5");
    }

    assertThat(Activities.trees(Activities.convert(folder, "--case", "request")))
        .containsExactly("GET /prices/{item}(price(priceOf))");
    assertThat(Trace.checked(folder.resolve("trace.zip")).untraced()).isEmpty();
    assertThat(folder.resolve("redefined.txt"))
        .content()
        .contains("PriceController")
        .doesNotContain("org.springframework.beans.");
  }
}
