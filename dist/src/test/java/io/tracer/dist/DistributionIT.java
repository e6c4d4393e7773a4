package io.tracer.dist;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Unzips the distribution to a path with spaces, and uses it from elsewhere through links. */
class DistributionIT {
  private static final String VERSION = System.getProperty("dist.version");

  @TempDir static Path installation;
  private static Path home;
  private static Path link;

  @TempDir Path folder;

  @BeforeAll
  static void install() throws Exception {
    Path zip = Path.of("target/tracer-" + VERSION + "-bin.zip").toAbsolutePath();
    new Command(installation, "unzip").with("-q", zip, "-d", "my tools").run().succeeded();
    home = installation.resolve("my tools/tracer-" + VERSION);
    Path links = Files.createDirectory(installation.resolve("my links"));
    Path relative =
        Files.createSymbolicLink(
            links.resolve("relative"), links.relativize(home.resolve("bin/trace2xes")));
    link = Files.createSymbolicLink(installation.resolve("absolute"), relative);
  }

  @Test
  void holdsOneFolderWithLaunchersAndJars() throws Exception {
    assertThat(namesIn(home.getParent())).containsExactly("tracer-" + VERSION);
    assertThat(namesIn(home))
        .contains("LICENSE", "NOTICE", "README.md", "bin", "completion", "lib", "licenses");
    assertThat(namesIn(home.resolve("lib"))).containsExactly("trace2xes.jar", "tracer.jar");
    assertThat(namesIn(home.resolve("bin"))).containsExactly("trace2xes", "trace2xes.bat");
    // With bare line feeds, cmd.exe can miss a label.
    assertThat(Files.readString(home.resolve("bin/trace2xes.bat")))
        .contains("\r\n")
        .doesNotContainPattern("[^\r]\n");
  }

  @Test
  void holdsTheRecipesAndEveryFileThatTheReadmeLinksTo() throws Exception {
    assertThat(namesIn(home.resolve("examples/recipes/spring-boot")))
        .containsExactly("pom.xml", "src");
    assertThat(
            Pattern.compile("]\\(([^):#]+)[)#]")
                .matcher(Files.readString(home.resolve("README.md")))
                .results())
        .isNotEmpty()
        .allSatisfy(target -> assertThat(home.resolve(target.group(1))).exists());
  }

  @OnEachJdk(since = 17)
  void tracesAndConverts(Jdk jdk) throws Exception {
    Files.writeString(
        folder.resolve("Hello.java"), "class Hello { public static void main(String[] a) {} }");
    String agent = "-javaagent:" + home.resolve("lib/tracer.jar") + "=out=my trace.zip";
    jdk.java(folder, agent, "Hello.java").run().succeeded();

    trace2xes("my trace.zip", "my log.xes").env("JAVA_HOME", jdk.home()).run().succeeded();

    assertThat(folder.resolve("my log.xes")).content().contains("Hello.main(java.lang.String[])");
  }

  @OnEachJdk(since = 17)
  void honoursJavaHomeAndJavaOpts(Jdk jdk) throws Exception {
    Path javaHome = Files.createSymbolicLink(folder.resolve("my java"), jdk.home());

    Command.Result result =
        trace2xes("--version")
            .env("JAVA_HOME", javaHome)
            .env("JAVA_OPTS", "-XshowSettings:properties -Dsecond=option")
            .run()
            .succeeded();

    assertThat(result.out()).contains(VERSION);
    assertThat(result.err())
        .contains("java.specification.version = " + jdk.version(), "second = option");
  }

  @Test
  void namesAJavaHomeWithoutJava() throws Exception {
    Command.Result result = trace2xes("--version").env("JAVA_HOME", folder).run();

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.errLines()).singleElement().asString().contains(folder + "/bin/java");
  }

  @Test
  void passesTheExitCodeOn() throws Exception {
    assertThat(trace2xes("--no-such-option").run().exitCode()).isEqualTo(2);
  }

  @Test
  void completesOptionsAndSubcommands() throws Exception {
    assertThat(completions("--case-m")).containsExactly("--case-method");
    assertThat(completions("summ")).containsExactly("summary");
    assertThat(completions("summary", "--js")).containsExactly("--json");
  }

  @Test
  void hasExactlyTheLicencesThatTheNoticeNames() throws Exception {
    assertThat(namesIn(home.resolve("licenses"))).isEqualTo(licencesIn(notice()));
  }

  @Test
  void theAgentCarriesItsOwnLicences() throws Exception {
    String section =
        notice().substring(notice().indexOf("\ntracer.jar"), notice().indexOf("\ntrace2xes.jar"));
    try (FileSystem jar = FileSystems.newFileSystem(home.resolve("lib/tracer.jar"))) {
      assertThat(namesIn(jar.getPath("META-INF"))).contains("LICENSE", "NOTICE");
      assertThat(namesIn(jar.getPath("META-INF/licenses"))).isEqualTo(licencesIn(section));
    }
  }

  private Command trace2xes(Object... arguments) {
    return new Command(folder, link).with(arguments);
  }

  private List<String> completions(String... typed) throws Exception {
    String pressTab =
        """
        source "$0"
        COMP_WORDS=(trace2xes "$@") COMP_CWORD=$# COMP_LINE="trace2xes $*"
        _complete_trace2xes
        printf '%s\\n' "${COMPREPLY[@]}"
        """;
    return new Command(folder, "bash")
        .with("-c", pressTab, home.resolve("completion/trace2xes.bash"), List.of(typed))
        .run()
        .succeeded()
        .out()
        .lines()
        .toList();
  }

  private static String notice() throws Exception {
    return Files.readString(home.resolve("NOTICE"));
  }

  private static List<String> licencesIn(String notice) {
    return Pattern.compile("(?<=licenses/)\\S+\\.txt")
        .matcher(notice)
        .results()
        .map(MatchResult::group)
        .sorted()
        .toList();
  }

  private static List<String> namesIn(Path folder) throws Exception {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
