package io.tracer.e2e.breadth;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import io.tracer.model.Untraced;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Has a forked JVM verify a set of classes: once without the agent, and then with it. */
final class Linking {
  private final Program linker;
  private final Command.Result untraced;
  private final Map<String, String> outcomes;

  /** The class files that the JVM got under the agent, by name, and the gaps in the trace. */
  record Woven(Map<String, ClassShape> classes, List<Untraced> gaps) {}

  Linking(Jdk jdk, Path folder, String classPath, List<String> classNames)
      throws IOException, InterruptedException {
    Files.writeString(folder.resolve(Linker.CLASS_LIST), String.join("\n", classNames));
    linker =
        Program.of(
            jdk,
            folder,
            // By default the JVM trusts the JDK's own classes.
            "-Xverify:all",
            "-javaagent:" + witnessJar(folder),
            "-cp",
            Project.PROGRAMS + File.pathSeparator + classPath,
            Linker.class.getName());
    untraced = linker.untraced().run().succeeded();
    outcomes = outcomes(untraced);
  }

  /** Returns how linking a class went without the agent. */
  String outcomeOf(String className) {
    return outcomes.get(className);
  }

  boolean links(String className) {
    return Linker.LINKED.equals(outcomeOf(className));
  }

  /**
   * Requires that each class links or fails as it did without the agent, and that each method of
   * those that link has probes, or else is named in the trace.
   */
  Woven weave(String options) throws IOException, InterruptedException {
    Command.Result traced = linker.traced("quiet," + options).run().succeeded();
    Map<String, String> tracedOutcomes = outcomes(traced);
    assertThat(
            outcomes.keySet().stream()
                .filter(name -> !outcomeOf(name).equals(tracedOutcomes.get(name)))
                .map(name -> name + ": " + outcomeOf(name) + " -> " + tracedOutcomes.get(name)))
        .as("classes that link differently under the agent")
        .isEmpty();
    assertThat(traced.err()).isEqualTo(untraced.err());
    Woven woven =
        new Woven(
            witnessed(),
            linker.trace().events(EventType.UNTRACED).stream().map(TraceEvent::untraced).toList());
    assertThat(unreportedGaps(woven)).as("code without probes that no gap names").isEmpty();
    return woven;
  }

  private List<String> unreportedGaps(Woven woven) {
    List<String> reported =
        woven.gaps().stream().map(gap -> gap.className() + "#" + gap.method()).toList();
    List<String> gaps = new ArrayList<>();
    for (String name : outcomes.keySet()) {
      ClassShape shape = woven.classes().get(name);
      if (!links(name) || reported.contains(name + "#")) {
        continue;
      }
      if (shape == null) {
        gaps.add(name + " went unwitnessed");
      } else {
        shape.methodsWithoutProbes.forEach(method -> gaps.add(name + "#" + method));
      }
    }
    gaps.removeAll(reported);
    return gaps;
  }

  private Map<String, ClassShape> witnessed() throws IOException {
    Map<String, ClassShape> classes = new HashMap<>();
    try (DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(Files.newInputStream(linker.folder().resolve(Witness.FILE))))) {
      for (int left = in.readInt(); left > 0; left--) {
        ClassShape shape = new ClassShape(in.readNBytes(in.readInt()));
        classes.put(shape.name, shape);
      }
    }
    return classes;
  }

  private static Map<String, String> outcomes(Command.Result run) {
    return run.out()
        .lines()
        .map(line -> line.split("\t", 2))
        .collect(toMap(fields -> fields[0], fields -> fields[1]));
  }

  /** The jar is only a manifest, since the class is on the class path. */
  private static Path witnessJar(Path folder) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", Witness.class.getName());
    manifest.getMainAttributes().putValue("Can-Retransform-Classes", "true");
    Path jar = folder.resolve("witness.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }
}
