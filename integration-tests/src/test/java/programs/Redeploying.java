package programs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.DataInputStream;
import java.io.InputStream;
import java.util.Locale;

/** Loads a class in throw-away loaders, under one name or ever new ones. */
public final class Redeploying {
  private Redeploying() {}

  /** The digits leave room for another name of the same length. */
  public static final class Rule000000 implements Runnable {
    private int sum;

    @Override
    public void run() {
      sum += first() + second();
    }

    private int first() {
      return sum;
    }

    private int second() {
      return 2;
    }
  }

  private static final class Once extends ClassLoader {
    Once() {
      super(null);
    }

    Class<?> define(byte[] classFile) {
      return defineClass(null, classFile, 0, classFile.length);
    }
  }

  public static void main(String[] args) throws Exception {
    int names = Integer.parseInt(args[0]);
    int loads = Integer.parseInt(args[1]);
    String classFile;
    try (InputStream in = Redeploying.class.getResourceAsStream("Redeploying$Rule000000.class")) {
      byte[] bytes = new byte[in.available()];
      new DataInputStream(in).readFully(bytes);
      classFile = new String(bytes, ISO_8859_1).replace("NestHost", "Unnested");
    }
    for (int i = 0; i < loads; i++) {
      String name = String.format(Locale.ROOT, "Rule%06d", i % names);
      byte[] renamed = classFile.replace("Rule000000", name).getBytes(ISO_8859_1);
      ((Runnable) new Once().define(renamed).getConstructor().newInstance()).run();
      if (i % 1000 == 999) {
        System.gc(); // Young collections unload no class.
      }
    }
    System.out.println("done");
  }
}
