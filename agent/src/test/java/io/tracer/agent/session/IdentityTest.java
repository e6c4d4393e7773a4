package io.tracer.agent.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdentityTest {
  @ParameterizedTest
  @ValueSource(ints = {8, 11})
  void theProcessIdIsFoundOutsideLinux(int javaVersion) {
    assertThat(Identity.pid(new File("no/proc/self"), javaVersion))
        .isEqualTo(Long.toString(ProcessHandle.current().pid()));
  }
}
