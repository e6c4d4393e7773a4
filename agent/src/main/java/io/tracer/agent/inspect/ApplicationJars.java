package io.tracer.agent.inspect;

import io.tracer.model.internal.facts.ClassOrigin;
import io.tracer.model.internal.facts.OwnCode;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Finds own code by what jars hold, where the main class's package does not show all of it. */
public final class ApplicationJars {
  /**
   * A package that begins with one of these, or with two letters, is a domain name turned round.
   */
  private static final List<String> DOMAINS =
      Arrays.asList("com", "org", "net", "edu", "gov", "dev", "info", "biz");

  /** Many projects share each of these. */
  private static final List<String> SHARED =
      Arrays.asList(
          "com.github.",
          "io.github.",
          "com.google.",
          "com.sun.",
          "org.apache.",
          "org.eclipse.",
          "org.codehaus.",
          "net.sf.",
          "net.sourceforge.");

  /** No class name begins like this. */
  private static final String NO_CLASS = "/";

  private static final int MAX_REMEMBERED = 1000;

  private final String mainEntry;
  private final String mainTree;
  private final String owner;

  /** For each jar that was looked into, how the names of its own classes begin. */
  private final Map<String, String> ownPrefixes = new HashMap<>();

  public ApplicationJars(String mainClass, OwnCode ownCode) {
    mainEntry = mainClass.replace('.', '/') + ".class";
    mainTree =
        ownCode.contains(mainClass, ClassOrigin.JAR) ? ownCode.packages().replace("*", "") : "";
    owner = ownerOf(mainClass);
  }

  /** Returns the own code of a main class, also if that is a launcher in this jar. */
  public static OwnCode ownCode(String mainClass, @Nullable File jar, Conventions conventions) {
    String tree = "";
    for (Map.Entry<String, String> folder : conventions.applicationJarFolders.entrySet()) {
      if (jar != null && mainClass.startsWith(folder.getKey())) {
        tree = commonTree(new File(jar.getAbsoluteFile().getParentFile(), folder.getValue()));
      }
    }
    for (String launcher : conventions.bundledLaunchers) {
      if (jar != null && mainClass.startsWith(launcher)) {
        tree = groupOf(jar);
      }
    }
    return tree.isEmpty()
        ? OwnCode.around(mainClass, conventions.launchers)
        : OwnCode.ofPackages(tree + "*");
  }

  /**
   * Tells whether a class is in the main class's jar, in a sibling of its packages. A jar may
   * bundle libraries too, so the class must have the same owner, unless no other owner's code is
   * there.
   */
  boolean isSibling(String className, String jarPath) {
    if (mainTree.isEmpty()
        || className.startsWith(mainTree)
        || className.contains(".shade")
        || !(className.startsWith(owner) || (!hasDomain(owner) && !hasDomain(className)))) {
      return false;
    }
    return className.startsWith(ownPrefixIn(jarPath));
  }

  private synchronized String ownPrefixIn(String jarPath) {
    String prefix = ownPrefixes.get(jarPath);
    if (prefix == null) {
      if (ownPrefixes.size() == MAX_REMEMBERED) {
        ownPrefixes.clear();
      }
      List<String> entries = entriesOf(new File(jarPath), mainEntry);
      boolean bundles = hasDomain(owner);
      int projects = 0;
      for (String entry : entries) {
        bundles |=
            entry.endsWith(".class")
                && (hasDomain(entry.replace('/', '.'))
                    || entry.startsWith("kotlin/")
                    || entry.startsWith("scala/"));
        projects += entry.endsWith("/pom.properties") ? 1 : 0;
      }
      prefix = entries.isEmpty() ? NO_CLASS : bundles || projects > 1 ? owner : "";
      ownPrefixes.put(jarPath, prefix);
    }
    return prefix;
  }

  /**
   * Returns {@code com.acme.} for {@code com.acme.web.Main}, and {@code shop.} for {@code
   * shop.web.Main}.
   */
  private static String ownerOf(String className) {
    int words = hasDomain(className) ? 2 : 1;
    for (String shared : SHARED) {
      words += className.startsWith(shared) ? 1 : 0;
    }
    words +=
        className.indexOf('.') == 2
                && (className.startsWith("co.", 3)
                    || className.startsWith("ac.", 3)
                    || (hasDomain(className.substring(3)) && className.indexOf('.', 3) > 5))
            ? 1
            : 0;
    int end = 0;
    for (; words > 0 && className.indexOf('.', end) >= 0; words--) {
      end = className.indexOf('.', end) + 1;
    }
    return words == 0 ? className.substring(0, end) : className;
  }

  private static boolean hasDomain(String name) {
    int dot = name.indexOf('.');
    return dot == 2 || (dot > 0 && DOMAINS.contains(name.substring(0, dot)));
  }

  /** Returns the package, with a final dot, that holds all the classes of a folder's jars. */
  private static String commonTree(File folder) {
    File[] jars = folder.listFiles();
    String tree = null;
    for (File jar : jars == null ? new File[0] : jars) {
      for (String entry : entriesOf(jar, "")) {
        if (entry.endsWith(".class") && !entry.contains("-")) {
          String name = entry.substring(0, entry.lastIndexOf('/') + 1).replace('/', '.');
          tree = tree == null ? name : tree;
          while (!name.startsWith(tree)) {
            tree = tree.substring(0, tree.lastIndexOf('.', tree.length() - 2) + 1);
          }
        }
      }
    }
    return tree == null || (hasDomain(tree) && tree.indexOf('.') == tree.length() - 1) ? "" : tree;
  }

  /** Returns the group, with a final dot, of the Maven project that the jar is named after. */
  private static String groupOf(File jar) {
    for (String entry : entriesOf(jar, "")) {
      String[] path = entry.split("/", -1);
      if (entry.startsWith("META-INF/maven/")
          && entry.endsWith("/pom.properties")
          && path.length == 5
          && (jar.getName().startsWith(path[3] + "-") || jar.getName().equals(path[3] + ".jar"))) {
        return path[2] + ".";
      }
    }
    return "";
  }

  /** Returns nothing for a jar that cannot be read, or that lacks an entry which is required. */
  private static List<String> entriesOf(File jar, String required) {
    List<String> names = new ArrayList<>();
    try (ZipFile zip = new ZipFile(jar)) {
      if (required.isEmpty() || zip.getEntry(required) != null) {
        for (Enumeration<? extends ZipEntry> all = zip.entries(); all.hasMoreElements(); ) {
          names.add(all.nextElement().getName());
        }
      }
    } catch (IOException | RuntimeException unreadable) {
      names.clear();
    }
    return names;
  }
}
