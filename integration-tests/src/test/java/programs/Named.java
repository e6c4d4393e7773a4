package programs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Arrays;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Answers each line of its input with the parameter names of two classes that are long loaded. */
public final class Named {
  private Named() {}

  /** The compiler gives a record's constructor its names even without {@code -parameters}. */
  record Order(String item, int count) {}

  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    Class<?> generated = MethodHandles.lookup().defineClass(withoutClassFile());
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    System.out.println("ready " + new Order("tea", 1).count());
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      Method price = generated.getMethod("price", String.class);
      price.invoke(null, "tea");
      System.out.println(
          Arrays.toString(Order.class.getDeclaredConstructors()[0].getParameters())
              + Arrays.toString(price.getParameters())
              + " "
              + line);
    }
  }

  private static byte[] withoutClassFile() {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "programs/Made", null, "java/lang/Object", null);
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC;
    MethodVisitor price = type.visitMethod(access, "price", "(Ljava/lang/String;)V", null, null);
    price.visitParameter("article", Opcodes.ACC_FINAL);
    price.visitInsn(Opcodes.RETURN);
    price.visitMaxs(0, 0);
    return type.toByteArray();
  }
}
