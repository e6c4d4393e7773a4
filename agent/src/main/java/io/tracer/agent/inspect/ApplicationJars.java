package io.tracer.agent.inspect;

import io.tracer.model.internal.facts.ClassOrigin;
import io.tracer.model.internal.facts.OwnCode;
import java.io.File;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds own code by what jars hold, where the main class's package shows too little or much. */
public final class ApplicationJars {
  private static final String WEB_LIBRARIES = "/WEB-INF/lib/";
  private static final int MAX_REMEMBERED = 1000;

  private final String mainClass;

  /** The main class, or the one that it stands for. */
  private final String program;

  private final OwnCode ownCode;
  private final boolean hasMainTree;
  private final String owner;
  private final @Nullable ProjectJars modules;
  private final Map<String, Contents> byPath = new HashMap<>();
  private final Map<String, Optional<ProjectJars>> webApplications = new HashMap<>();

  /** What matters of one jar's listing. */
  private final class Contents {
    final Relocations relocations;

    /** How the names of its own classes begin, or null if it does not hold the program. */
    final @Nullable String ownPrefix;

    Contents(JarListing jar) {
      relocations = new Relocations(program, jar);
      boolean bundles = PackageOwners.hasDomain(owner) || jar.projects.size() > 1;
      for (int i = 0; !bundles && i < jar.classes.size(); i++) {
        String name = jar.classes.get(i);
        bundles =
            PackageOwners.hasDomain(name)
                || name.startsWith("kotlin.")
                || name.startsWith("scala.");
      }
      ownPrefix = !jar.classes.contains(program) ? null : bundles ? owner : "";
    }
  }

  /** Knows nothing but the names. */
  public ApplicationJars(String mainClass, OwnCode ownCode) {
    this(mainClass, mainClass, ownCode, null);
  }

  private ApplicationJars(
      String mainClass, String program, OwnCode ownCode, @Nullable ClassPath classPath) {
    this.mainClass = mainClass;
    this.program = program;
    this.ownCode = ownCode;
    hasMainTree = ownCode.contains(program, ClassOrigin.JAR) && program.indexOf('.') > 0;
    owner = PackageOwners.of(program);
    File jar =
        hasMainTree && classPath != null
            ? classPath.placeOf(program, "", "BOOT-INF/classes/", "WEB-INF/classes/")
            : null;
    modules =
        jar == null || !jar.isFile()
            ? null
            : ProjectJars.around(program, jar.getName(), ClassPath.versionOf(jar));
  }

  /** Takes what followed {@code -jar}, or null. The main class may be a launcher in that jar. */
  public static ApplicationJars of(
      String mainClass, @Nullable File jar, String classPath, Conventions conventions) {
    String tree = "";
    for (Map.Entry<String, String> folder : conventions.applicationJarFolders.entrySet()) {
      if (jar != null && mainClass.startsWith(folder.getKey())) {
        tree = commonTree(new File(jar.getAbsoluteFile().getParentFile(), folder.getValue()));
      }
    }
    if (jar != null && Prefixes.startsWithAny(mainClass, conventions.bundledLaunchers)) {
      tree = groupOf(jar);
    }
    ClassPath places = new ClassPath(classPath);
    String program = ThinMain.programOf(mainClass, places, conventions);
    OwnCode ownCode =
        tree.isEmpty()
            ? OwnCode.around(program, conventions.launchers)
            : OwnCode.ofPackages(tree + "*");
    return new ApplicationJars(mainClass, program, ownCode, places);
  }

  public OwnCode ownCode() {
    return ownCode;
  }

  /**
   * Returns the origin of a class from a jar.
   *
   * @param path the jar's, which is that of a file unless it lies in another archive
   */
  ClassOrigin originOf(String className, String jarName, String path) {
    if (className.equals(mainClass) && !mainClass.equals(program)) {
      return ClassOrigin.APPLICATION;
    }
    boolean inTree = ownCode.contains(className, ClassOrigin.JAR);
    if (!inTree && !isInModule(className, jarName, path) && !isSibling(className, path)) {
      return ClassOrigin.JAR;
    }
    if (contentsOf(path).relocations.contain(className)) {
      return ClassOrigin.RELOCATED;
    }
    return inTree ? ClassOrigin.JAR : ClassOrigin.APPLICATION;
  }

  /**
   * Tells whether a class is in the main class's jar, in a sibling of its packages. A jar may
   * bundle libraries too, so the class must have the same owner, unless no other owner's code is
   * there.
   */
  private boolean isSibling(String className, String path) {
    boolean mayBe =
        className.startsWith(owner)
            || (!PackageOwners.hasDomain(owner) && !PackageOwners.hasDomain(className));
    String prefix = hasMainTree && mayBe ? contentsOf(path).ownPrefix : null;
    return prefix != null && className.startsWith(prefix);
  }

  private boolean isInModule(String className, String jarName, String path) {
    int web = path.lastIndexOf(WEB_LIBRARIES);
    ProjectJars project = web < 0 || hasMainTree ? modules : webApplication(path.substring(0, web));
    return project != null
        && project.contain(className, jarName)
        && contentsOf(path).ownPrefix == null;
  }

  private synchronized @Nullable ProjectJars webApplication(String folder) {
    if (!webApplications.containsKey(folder)) {
      webApplications.put(
          folder, Optional.ofNullable(ProjectJars.ofWebApplication(new File(folder))));
    }
    return webApplications.get(folder).orElse(null);
  }

  private synchronized Contents contentsOf(String path) {
    Contents contents = byPath.get(path);
    if (contents == null) {
      if (byPath.size() == MAX_REMEMBERED) {
        byPath.clear();
      }
      contents = new Contents(new JarListing(new File(path)));
      byPath.put(path, contents);
    }
    return contents;
  }

  /** Returns the package, with a final dot, that holds all the classes of a folder's jars. */
  private static String commonTree(File folder) {
    File[] jars = folder.listFiles();
    String tree = null;
    for (File jar : jars == null ? new File[0] : jars) {
      for (String name : new JarListing(jar).classes) {
        tree = tree == null ? name.substring(0, name.lastIndexOf('.') + 1) : tree;
        while (!name.startsWith(tree)) {
          tree = tree.substring(0, tree.lastIndexOf('.', tree.length() - 2) + 1);
        }
      }
    }
    return tree == null || (PackageOwners.hasDomain(tree) && tree.indexOf('.') == tree.length() - 1)
        ? ""
        : tree;
  }

  /** Returns the group, with a final dot, of the Maven project that the jar is named after. */
  private static String groupOf(File jar) {
    for (String[] project : new JarListing(jar).projects) {
      if (jar.getName().startsWith(project[1] + "-") || jar.getName().equals(project[1] + ".jar")) {
        return project[0] + ".";
      }
    }
    return "";
  }
}
