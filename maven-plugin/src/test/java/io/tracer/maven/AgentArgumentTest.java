package io.tracer.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.cli.CommandLineUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgentArgumentTest {
  @ParameterizedTest
  @ValueSource(strings = {"plain", "two words", "Ann's", "a \"b\" c", "$1\\E"})
  void theAgentIsOneArgumentHoweverOftenItIsAdded(String name) throws Exception {
    Path agent = Path.of(name, "agent.jar");
    String once = ArgLine.withAgent("-Da=\"b c\"", agent, "out=" + name);

    String twice = ArgLine.withAgent("-Xmx1g " + once, agent, "app=" + name);

    assertThat(CommandLineUtils.translateCommandline(twice))
        .containsExactly("-javaagent:" + agent + "=app=" + name, "-Xmx1g", "-Da=b c");
  }

  @Test
  void theUsersOptionsReplaceTheDefaults() throws Exception {
    AgentOptions options = new AgentOptions();
    options.add("include", List.of("a.*", "b.*"));
    options.add("exclude", List.of());
    options.addByDefault("scope", "app");
    options.addByDefault("quiet", "true");

    assertThat(options.followedBy(" values,\n scope=all"))
        .isEqualTo("include=a.*:b.*,values,scope=all,quiet=true");
    assertThatThrownBy(() -> options.add("own", List.of("a,b.jar"))).hasMessageContaining("comma");
  }

  @Test
  void anArgLineOnTheCommandLineIsWarnedOf() {
    Properties commandLine = new Properties();
    commandLine.setProperty("argLine", "-Xmx1g");

    assertThat(ForkSettings.obstacles(new MavenProject(), commandLine, "argLine"))
        .singleElement()
        .asString()
        .startsWith("-DargLine replaces the agent's argument");
  }
}
