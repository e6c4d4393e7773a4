package io.tracer.e2e.breadth;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.model.EventType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** Runs code that javac did not write, and a compiler. */
@Tag("slow")
class LanguagesIT {
  @TempDir static Path compiled;
  @TempDir Path folder;

  @OnEachJdk(since = 17)
  void groovyScript(Jdk jdk) throws Exception {
    Path library = Jars.LIBRARIES.named("groovy");
    Path script = Recipes.path("languages/Orders.groovy");
    Program groovy = Program.of(jdk, folder, "-cp", library, "groovy.ui.GroovyMain", script);

    // Groovy's compiler would make tens of millions of calls.
    Trace trace = traceUnharmed(groovy, "include=orders.*");

    assertThat(trace.story("refuse"))
        .contains("Parcel.<init>(", "Item.<init>(", "!IllegalArgumentException) catch");
    assertThat(trace.story("settle")).contains("doCall(", "Till.close(", "!IllegalStateException");
    assertThat(trace.count(EventType.CALL, "weigh it")).isEqualTo(2);
  }

  @OnEachJdk(since = 17)
  void groovyRuntime(Jdk jdk) throws Exception {
    Path library = Jars.LIBRARIES.named("groovy");
    Path classes =
        compile("Orders.groovy", Jars.LIBRARIES, "org.codehaus.groovy.tools.FileSystemCompiler");
    String classPath = Project.classPath(classes, library);

    Trace trace = traceUnharmed(Program.of(jdk, folder, "-cp", classPath, "orders.Orders"), "");

    assertThat(trace.count(EventType.CALL, "selectConstructorAndTransformArguments")).isPositive();
  }

  @OnEachJdk(since = 17)
  void kotlinProgram(Jdk jdk) throws Exception {
    Path library = Jars.LIBRARIES.named("kotlin-stdlib");
    Path coroutines = Jars.LIBRARIES.named("kotlinx-coroutines-core-jvm");
    Path classes =
        compile(
            "Orders.kt",
            Jars.COMPILERS,
            "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler",
            "-no-stdlib",
            "-no-reflect",
            "-cp",
            Project.classPath(library, coroutines));
    String classPath = Project.classPath(classes, library, coroutines);

    Trace trace = traceUnharmed(Program.of(jdk, folder, "-cp", classPath, "orders.OrdersKt"), "");

    assertThat(trace.story("price$default")).isEqualTo("OrdersKt.price$default(OrdersKt.price())");
    assertThat(trace.story("refuse a bad order"))
        .contains("Item.<init>(", "!IllegalArgumentException) catch IllegalArgumentException");
    // Three coroutines, each of which starts once and resumes once.
    assertThat(trace.count(EventType.CALL, "ship")).isEqualTo(6);
  }

  @OnEachJdk(since = 17)
  void scalaProgram(Jdk jdk) throws Exception {
    Path library = Jars.LIBRARIES.named("scala-library");
    Path classes = compile("Orders.scala", Jars.COMPILERS, "scala.tools.nsc.Main", "-cp", library);
    String classPath = Project.classPath(classes, library);

    Trace trace = traceUnharmed(Program.of(jdk, folder, "-cp", classPath, "orders.Orders"), "");

    assertThat(trace.story("refuse"))
        .contains("Item.<init>(", "!IllegalArgumentException) catch IllegalArgumentException");
    assertThat(trace.story("firstDear")).contains("catch NonLocalReturnControl");
    assertThat(trace.count(EventType.CALL, "$plus$plus$bang")).isEqualTo(1);
  }

  @OnEachJdk(since = 17)
  void ecjCompilesAFileToTheSameBytes(Jdk jdk) throws Exception {
    Path source = Recipes.path("surefire/src/main/java/com/acme/cart/Cart.java");
    Program ecj =
        Program.of(jdk, folder, "-jar", Jars.LIBRARIES.named("ecj"), "-17", "-d", "out", source);
    Path classFile = folder.resolve("out/com/acme/cart/Cart.class");
    Command.Result untraced = ecj.untraced().run().succeeded();
    byte[] expected = Files.readAllBytes(classFile);

    for (String options : List.of(Program.EVERY_OPTION, "")) {
      Files.delete(classFile);
      // ecj loads the JDK's image reader from a jar, which would make most of the calls.
      assertThat(ecj.traced("quiet,include=org.eclipse.*," + options).run()).isEqualTo(untraced);
      assertThat(classFile).hasBinaryContent(expected);
      assertThat(ecj.trace().count(EventType.CALL, "generateCode")).isPositive();
    }
  }

  private static Trace traceUnharmed(Program program, String options) throws Exception {
    Trace trace = program.traceUnharmed(options);
    // The same output proves little if the program failed every time.
    assertThat(trace.count(EventType.RETURN, "closeTheShop")).isPositive();
    assertThat(trace.untraced()).allMatch(gap -> gap.contains("64 KB") || gap.contains("hidden"));
    return trace;
  }

  /** Compiles a source once, for all JDKs. */
  private static synchronized Path compile(
      String source, Jars jars, String compiler, Object... options)
      throws IOException, InterruptedException {
    Path classes = compiled.resolve(source + "-classes");
    if (!Files.exists(classes)) {
      Files.createDirectory(classes);
      Jdk.current()
          .java(compiled, "-XX:TieredStopAtLevel=1", "-cp", jars.classPath(), compiler)
          .with(List.of(options), "-d", classes, Recipes.path("languages/" + source))
          .run()
          .succeeded();
    }
    return classes;
  }
}
