package io.tracer.agent.inspect;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * Finds what a class extends and implements. The JVM shows a class to the agent before it loads its
 * supertypes, and loading one here would hide it from every agent. So their files are read.
 */
public final class Supertypes {
  private static final int MAX_LOADERS = 16;

  /** For each loader. At about 200 bytes a class, all together take a 64th of the heap at most. */
  private static final int MAX_CLASSES =
      (int) Math.min(2048, Runtime.getRuntime().maxMemory() / 64 / MAX_LOADERS / 200);

  private static final Declarations UNREADABLE = new Declarations(null);

  /** The most recently added last. A map would call the loaders' {@code hashCode}. */
  private final List<KnownClasses> byLoader = new ArrayList<>();

  private static final class KnownClasses extends WeakReference<@Nullable ClassLoader> {
    final boolean isBootstrap;
    final Map<String, Declarations> byClass = new ConcurrentHashMap<>();

    KnownClasses(@Nullable ClassLoader loader) {
      super(loader);
      isBootstrap = loader == null;
    }
  }

  /** The little that is remembered of a class file. */
  static final class Declarations {
    final String[] parents;
    final List<String> annotations;
    final List<ClassOutline.Member> annotatedMethods = new ArrayList<>(0);

    /** The hashes of the names and descriptors of the methods that a subtype can override. */
    private final int[] overridable;

    /** Whether it is an interface with one abstract method. */
    final boolean isFunctional;

    Declarations(@Nullable ClassOutline outline) {
      parents = outline == null ? new String[0] : parentsIn(outline.reader);
      annotations = outline == null ? Collections.emptyList() : outline.annotations;
      for (int i = 0; outline != null && i < outline.methods.size(); i++) {
        if (!outline.methods.get(i).annotations.isEmpty()) {
          annotatedMethods.add(outline.methods.get(i));
        }
      }
      int[] hashes = new int[outline == null ? 0 : outline.methods.size()];
      int count = 0;
      int withoutCode = 0;
      for (int i = 0; outline != null && i < hashes.length; i++) {
        ClassOutline.Member method = outline.methods.get(i);
        withoutCode += method.hasCode() ? 0 : 1;
        if ((method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL)) == 0) {
          hashes[count++] = hashOf(method);
        }
      }
      overridable = Arrays.copyOf(hashes, count);
      isFunctional =
          withoutCode == 1
              && outline != null
              && (outline.reader.getAccess() & Opcodes.ACC_INTERFACE) != 0;
    }

    boolean isOverriddenBy(ClassOutline.Member method) {
      int sought = hashOf(method);
      for (int hash : overridable) {
        if (hash == sought) {
          return true;
        }
      }
      return false;
    }

    private static int hashOf(ClassOutline.Member method) {
      return 31 * method.name.hashCode() + method.descriptor.hashCode();
    }
  }

  /** A class's name and those of all its supertypes, with dots, the nearest first. */
  public static final class Lineage {
    public final Set<String> names = new LinkedHashSet<>();

    /** A supertype whose own supertypes are missing here, if there is one. */
    public @Nullable String unreadable;
  }

  public static Lineage of(Class<?> loaded) {
    Lineage lineage = new Lineage();
    addAll(loaded, lineage.names);
    return lineage;
  }

  /** {@code throughJdk} tells whether the supertypes of the JDK's own types are wanted too. */
  public Lineage of(LoadingClass type, boolean throughJdk) {
    if (type.loaded != null) {
      return of(type.loaded);
    }
    Lineage lineage = new Lineage();
    lineage.names.add(type.name);
    ArrayDeque<String> waiting = new ArrayDeque<>(Arrays.asList(parentsIn(type.outline().reader)));
    for (String name; (name = waiting.poll()) != null; ) {
      boolean isPassedOver =
          name.equals("java.lang.Object") || (!throughJdk && name.startsWith("java."));
      if (lineage.names.add(name) && !isPassedOver) {
        Declarations declared = declarationsOf(name, type.loader);
        lineage.unreadable = declared == UNREADABLE ? name : lineage.unreadable;
        Collections.addAll(waiting, declared.parents);
      }
    }
    return lineage;
  }

  /** Returns null if the supertype's file cannot be read. */
  public static @Nullable ClassOutline outlineOf(String supertype, @Nullable ClassLoader loader) {
    byte[] classFile = ClassFiles.of(supertype, loader);
    try {
      return classFile == null ? null : new ClassOutline(classFile);
    } catch (RuntimeException noClassFile) {
      return null;
    }
  }

  /** Returns the names of the superclass and the interfaces, with dots. */
  public static String[] parentsIn(ClassReader reader) {
    String[] interfaces = reader.getInterfaces();
    String[] parents = new String[interfaces.length + 1];
    parents[0] =
        reader.getSuperName() == null
            ? "java.lang.Object"
            : reader.getSuperName().replace('/', '.');
    for (int i = 0; i < interfaces.length; i++) {
      parents[i + 1] = interfaces[i].replace('/', '.');
    }
    return parents;
  }

  private static void addAll(@Nullable Class<?> type, Set<String> names) {
    if (type != null && names.add(type.getName())) {
      addAll(type.getSuperclass(), names);
      for (Class<?> implemented : type.getInterfaces()) {
        addAll(implemented, names);
      }
    }
  }

  /** Holds no lock while it asks the loader, which takes locks of its own. */
  Declarations declarationsOf(String className, @Nullable ClassLoader loader) {
    Map<String, Declarations> known = knownIn(loader);
    Declarations declared = known.get(className);
    if (declared == null) {
      ClassOutline outline = outlineOf(className, loader);
      declared = outline == null ? UNREADABLE : new Declarations(outline);
      if (known.size() >= MAX_CLASSES) {
        known.clear();
      }
      known.put(className, declared);
    }
    return declared;
  }

  private synchronized Map<String, Declarations> knownIn(@Nullable ClassLoader loader) {
    for (KnownClasses known : byLoader) {
      if (loader == null ? known.isBootstrap : known.get() == loader) {
        return known.byClass;
      }
    }
    if (byLoader.size() == MAX_LOADERS) {
      byLoader.remove(0);
    }
    KnownClasses added = new KnownClasses(loader);
    byLoader.add(added);
    return added.byClass;
  }
}
