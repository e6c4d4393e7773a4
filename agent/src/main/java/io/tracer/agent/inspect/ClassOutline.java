package io.tracer.agent.inspect;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * What a class file declares, without its code. Most classes are read only to be left alone, so
 * this skips over the bytes instead of visiting them.
 */
public final class ClassOutline {
  private static final int MAJOR_VERSION_OFFSET = 6;
  private static final int CLASS_CONSTANT = 7;

  public final byte[] bytes;
  public final ClassReader reader;

  /** In the order of the class file, which is the order in which ASM visits them. */
  public final List<Member> methods = new ArrayList<>();

  /** Class names with dots. */
  public final List<String> annotations;

  /**
   * Whether the bundled ASM knows this version of the format. If not, it reads it as best it can.
   */
  public final boolean hasKnownVersion;

  private final char[] buffer;
  private final int fieldsOffset;
  private String sourceFile = "";
  private int at;
  private int codeStart;
  private int codeEnd;

  /** A method's or a field's declaration. */
  public static final class Member {
    public final int access;
    public final String name;
    public final String descriptor;

    /** Class names with dots. */
    public final List<String> annotations;

    /** Where its code lies in the class file. Both are 0 if it has none. */
    int codeStart;

    int codeEnd;

    Member(int access, String name, String descriptor, List<String> annotations) {
      this.access = access;
      this.name = name;
      this.descriptor = descriptor;
      this.annotations = annotations;
    }

    public boolean hasCode() {
      return (access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) == 0;
    }
  }

  /** Throws a RuntimeException if the bytes are no class file. */
  public ClassOutline(byte[] classFile) {
    bytes = classFile;
    ClassReader strict = strictReaderOf(classFile);
    hasKnownVersion = strict != null;
    reader = strict != null ? strict : readerOfAnyVersion(classFile);
    buffer = new char[reader.getMaxStringLength()];
    fieldsOffset = reader.header + 8 + 2 * reader.readUnsignedShort(reader.header + 6);
    at = fieldsOffset;
    for (int fields = nextShort(); fields > 0; fields--) {
      at = afterField(at);
    }
    for (int count = nextShort(); count > 0; count--) {
      codeStart = 0;
      codeEnd = 0;
      Member method = new Member(nextShort(), nextText(), nextText(), readAttributes());
      method.codeStart = codeStart;
      method.codeEnd = codeEnd;
      methods.add(method);
    }
    annotations = readAttributes();
  }

  /** ASM checks the version only as it starts to read, so it is shown an old one until then. */
  public static ClassReader readerOfAnyVersion(byte[] classFile) {
    byte[] copy = classFile.clone();
    copy[MAJOR_VERSION_OFFSET] = 0;
    copy[MAJOR_VERSION_OFFSET + 1] = Opcodes.V1_8;
    ClassReader reader = new ClassReader(copy);
    System.arraycopy(classFile, MAJOR_VERSION_OFFSET, copy, MAJOR_VERSION_OFFSET, 2);
    return reader;
  }

  public int majorVersion() {
    return reader.readUnsignedShort(MAJOR_VERSION_OFFSET);
  }

  /** Returns an empty text if the class does not say. */
  public String sourceFile() {
    return sourceFile;
  }

  /**
   * Tells whether the method may call, or store into, one of these entries of the constant pool. It
   * does not decode the code, so an operand can pass for such an instruction.
   */
  public boolean mayUse(Member method, @Nullable BitSet constants) {
    if (constants == null) {
      return false;
    }
    for (int i = method.codeStart; i + 2 < method.codeEnd; i++) {
      int opcode = bytes[i] & 0xff;
      if (opcode >= Opcodes.PUTFIELD
          && opcode <= Opcodes.INVOKEINTERFACE
          && constants.get(reader.readUnsignedShort(i + 1))) {
        return true;
      }
    }
    return false;
  }

  /** Like {@link #mayUse}, it can be wrong only by saying yes. */
  public boolean mayMakeLambda(Member method) {
    for (int i = method.codeStart; i + 4 < method.codeEnd; i++) {
      if ((bytes[i] & 0xff) == Opcodes.INVOKEDYNAMIC && bytes[i + 3] == 0 && bytes[i + 4] == 0) {
        return true;
      }
    }
    return false;
  }

  /** Takes a package with slashes, and a final one. */
  public boolean refersToClassIn(String packageName) {
    for (int item = 1; item < reader.getItemCount(); item++) {
      int offset = reader.getItem(item);
      if (offset != 0
          && bytes[offset - 1] == CLASS_CONSTANT
          && reader.readUTF8(offset, buffer).startsWith(packageName)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Tells whether any name or descriptor in the class holds one of these texts, which are ASCII.
   */
  public boolean mentionsAny(List<String> texts) {
    String pool = new String(bytes, 0, reader.header, StandardCharsets.ISO_8859_1);
    for (String text : texts) {
      if (pool.contains(text)) {
        return true;
      }
    }
    return false;
  }

  /** Returns them without their annotations. */
  public List<Member> fields() {
    List<Member> fields = new ArrayList<>();
    int field = fieldsOffset + 2;
    for (int count = reader.readUnsignedShort(fieldsOffset); count > 0; count--) {
      fields.add(
          new Member(
              reader.readUnsignedShort(field),
              reader.readUTF8(field + 2, buffer),
              reader.readUTF8(field + 4, buffer),
              Collections.emptyList()));
      field = afterField(field);
    }
    return fields;
  }

  private static @Nullable ClassReader strictReaderOf(byte[] classFile) {
    try {
      return new ClassReader(classFile);
    } catch (IllegalArgumentException tooNew) {
      return null;
    }
  }

  private int afterField(int field) {
    int end = field + 8;
    for (int attributes = reader.readUnsignedShort(field + 6); attributes > 0; attributes--) {
      end += 6 + reader.readInt(end + 2);
    }
    return end;
  }

  /** Returns the annotations among them. */
  private List<String> readAttributes() {
    List<String> found = Collections.emptyList();
    for (int attributes = nextShort(); attributes > 0; attributes--) {
      String name = nextText();
      int end = at + 4 + reader.readInt(at);
      at += 4;
      if (name.equals("Code")) {
        codeStart = at + 8;
        codeEnd = codeStart + reader.readInt(at + 4);
      } else if (name.equals("SourceFile")) {
        sourceFile = nextText();
      } else if (name.equals("RuntimeVisibleAnnotations")
          || name.equals("RuntimeInvisibleAnnotations")) {
        found = new ArrayList<>(found);
        for (int count = nextShort(); count > 0; count--) {
          String descriptor = nextAnnotation();
          found.add(descriptor.substring(1, descriptor.length() - 1).replace('/', '.'));
        }
      }
      at = end;
    }
    return found;
  }

  private String nextAnnotation() {
    String descriptor = nextText();
    for (int values = nextShort(); values > 0; values--) {
      at += 2;
      skipValue();
    }
    return descriptor;
  }

  private void skipValue() {
    int tag = reader.readByte(at++);
    if (tag == '@') {
      nextAnnotation();
    } else if (tag == '[') {
      for (int values = nextShort(); values > 0; values--) {
        skipValue();
      }
    } else {
      at += tag == 'e' ? 4 : 2;
    }
  }

  private int nextShort() {
    at += 2;
    return reader.readUnsignedShort(at - 2);
  }

  private String nextText() {
    at += 2;
    return reader.readUTF8(at - 2, buffer);
  }
}
