package io.tracer.agent.inspect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How libraries launch, package and compile an application. Each library adds what it knows. */
public final class Conventions {
  /** Launchers of which the agent knows nothing else, and which so have no library's folder. */
  private static final String[] PLAIN_LAUNCHERS = {
    "com.intellij.",
    "com.sun.tools.javac.launcher.",
    "groovy.ui.",
    "jdk.",
    "org.apache.maven.surefire.",
    "org.codehaus.groovy.tools.",
    "org.codehaus.plexus.classworlds.",
    "org.eclipse.jdt.internal.junit.",
    "worker.org.gradle."
  };

  /** Packages, with a final dot, whose main classes only start someone else's code. */
  public final List<String> launchers = new ArrayList<>(Arrays.asList(PLAIN_LAUNCHERS));

  /** Those that say which class they start. */
  public final List<NamingLauncher> namingLaunchers = new ArrayList<>();

  /**
   * Those that are packed into one jar with the application, whose Maven group is then its own
   * code.
   */
  public final List<String> bundledLaunchers = new ArrayList<>();

  /** For a launcher's package, the folder beside its jar that has the application's jars. */
  public final Map<String, String> applicationJarFolders = new HashMap<>();

  /** The names of jars that a build fills with generated classes. */
  public final List<String> generatedJars = new ArrayList<>();

  /** Where an archive keeps the application's own classes. */
  public final List<String> applicationFolders = new ArrayList<>();

  /** How annotations begin that are notes between compilers, and mean nothing in a trace. */
  public final List<String> compilerAnnotations =
      new ArrayList<>(Arrays.asList("scala.reflect.Scala", "jdk.internal."));

  /** Parts of the names of synthetic methods into which a programmer's code has been moved. */
  public final List<String> movedCodeMarks =
      new ArrayList<>(Arrays.asList("lambda$", "$lambda", "$anonfun$", "$original", "_aroundBody"));

  /** Classes, with slashes, that a compiler calls to check a parameter for null. */
  public final List<String> parameterCheckers = new ArrayList<>();

  public void addBundledLauncher(NamingLauncher launcher) {
    launchers.add(launcher.packagePrefix);
    bundledLaunchers.add(launcher.packagePrefix);
    namingLaunchers.add(launcher);
  }

  /**
   * A launcher that finds the real main class in a system property, or else in its manifest. Either
   * name may be empty.
   */
  public static class NamingLauncher {
    public final String packagePrefix;
    public final String property;
    public final String manifestAttribute;

    public NamingLauncher(String packagePrefix, String property, String manifestAttribute) {
      this.packagePrefix = packagePrefix;
      this.property = property;
      this.manifestAttribute = manifestAttribute;
    }

    /** Takes the main class or jar with its arguments. What it finds comes before the manifest. */
    public @Nullable String namedElsewhere(String command) {
      return null;
    }
  }
}
