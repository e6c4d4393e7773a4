package io.tracer.e2e.breadth;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;

/** Kotlin's compiler and libraries. */
final class Kotlin {
  private Kotlin() {}

  /** Returns the class path that compiled code needs. */
  static String libraries() throws IOException, InterruptedException {
    return Project.classPath(
        Jars.LIBRARIES.named("kotlin-stdlib"), Jars.LIBRARIES.named("kotlinx-coroutines-core-jvm"));
  }

  /** The source may use the tests' programs. */
  static void compile(Path source, Path classes) throws IOException, InterruptedException {
    Jdk.current()
        .java(classes, "-XX:TieredStopAtLevel=1", "-cp", Jars.COMPILERS.classPath())
        .with("org.jetbrains.kotlin.cli.jvm.K2JVMCompiler", "-no-stdlib", "-no-reflect")
        .with("-jvm-target", "17", "-cp", libraries() + File.pathSeparator + Project.PROGRAMS)
        .with("-d", classes, source)
        .run()
        .succeeded();
  }
}
