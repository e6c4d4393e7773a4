package io.tracer.agent.inspect;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Looks behind a main class that does nothing but pass its arguments to the real program. */
final class ThinMain extends ClassVisitor {
  private static final int MAX_HOPS = 3;
  private static final int MAX_METHODS = 4;
  private static final List<String> STARTS =
      Arrays.asList("main", "run", "start", "launch", "execute");

  private final List<String> started = new ArrayList<>();
  private String name = "";
  private String superName = "";
  private int methods;

  /** As in {@code SpringApplication.run(Shop.class, args)}, where the callee is no program. */
  private boolean passesClass;

  private @Nullable String namedClass;
  private boolean namesMain;

  private ThinMain() {
    super(Opcodes.ASM9);
  }

  /** Returns the class that the main class stands for, which is mostly itself. Names have dots. */
  static String programOf(String mainClass, ClassPath classPath, Conventions conventions) {
    String program = mainClass;
    for (int hop = 0; hop < MAX_HOPS; hop++) {
      File place =
          Prefixes.startsWithAny(program, conventions.launchers)
              ? null
              : classPath.placeOf(program, "");
      String next = place == null ? null : startedBy(program, place);
      if (place == null
          || next == null
          || Prefixes.startsWithAny(next, conventions.launchers)
          || PackageOwners.isCommonLibrary(next)
          || !isAlone(program, place)) {
        break;
      }
      program = next;
    }
    return program;
  }

  private static @Nullable String startedBy(String className, File place) {
    ThinMain main = new ThinMain();
    try {
      ClassPath.read(place, className)
          .accept(main, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    } catch (IOException | RuntimeException unreadable) {
      return null;
    }
    if (main.namesMain && main.namedClass != null) {
      main.started.add(main.namedClass);
    }
    return main.methods <= MAX_METHODS && !main.passesClass && main.started.size() == 1
        ? main.started.get(0).replace('/', '.')
        : null;
  }

  /** A main class with other classes beside it starts a framework, which will call them. */
  private static boolean isAlone(String className, File place) {
    String tree = className.substring(0, className.lastIndexOf('.') + 1);
    String[] inFolder = new File(place, tree.replace('.', '/')).list();
    if (inFolder != null) {
      return inFolder.length == 1;
    }
    JarListing jar = new JarListing(place);
    Relocations moved = new Relocations(className, jar);
    int company = 0;
    int all = 0;
    for (String other : jar.classes) {
      boolean isBeside = tree.isEmpty() ? other.indexOf('.') < 0 : other.startsWith(tree);
      all += isBeside ? 1 : 0;
      company += isBeside && !other.startsWith(className) && !moved.contain(other) ? 1 : 0;
    }
    // Among thousands of moved classes, some are of libraries that nothing gives away.
    return company <= all / 5;
  }

  @Override
  public void visit(
      int version, int access, String name, String signature, String superName, String[] faces) {
    this.name = name;
    this.superName = superName;
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String method, String descriptor, String signature, String[] exceptions) {
    methods++;
    return new MethodVisitor(Opcodes.ASM9) {
      @Override
      public void visitLdcInsn(Object constant) {
        passesClass |=
            constant instanceof Type && !((Type) constant).getClassName().startsWith("java.");
        namesMain |= "main".equals(constant);
        if (constant instanceof String && ((String) constant).matches("([a-z]\\w*\\.)+[A-Z]\\w*")) {
          namedClass = (String) constant;
        }
      }

      @Override
      public void visitMethodInsn(
          int opcode, String owner, String callee, String type, boolean isInterface) {
        String target = owner.equals(name) ? superName : owner;
        if (STARTS.contains(callee)
            && type.startsWith("([Ljava/lang/String;)")
            && !target.startsWith("java/")) {
          started.add(target);
        }
      }
    };
  }
}
