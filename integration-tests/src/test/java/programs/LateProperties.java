package programs;

import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.security.Security;
import java.util.Arrays;
import java.util.TimeZone;
import java.util.concurrent.ForkJoinPool;
import java.util.logging.LogManager;

/** Sets properties that the JDK reads only once, and prints whether each took effect. */
public final class LateProperties {
  private LateProperties() {}

  /** What a logging framework would install. */
  public static final class Manager extends LogManager {}

  public static void main(String[] args) throws Exception {
    System.setProperty("java.util.Arrays.useLegacyMergeSort", "true");
    System.setProperty("java.net.preferIPv4Stack", "true");
    System.setProperty("user.timezone", "Asia/Tokyo");
    System.setProperty("java.util.concurrent.ForkJoinPool.common.parallelism", "7");
    System.setProperty("java.util.logging.manager", Manager.class.getName());
    System.setProperty("java.security.properties", "late.security");
    Files.writeString(new File("late.security").toPath(), "late=read");

    System.out.println(sorter());
    try (ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.INET6)) {
      channel.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      System.out.println("IPv6");
    } catch (UnsupportedOperationException asAsked) {
      System.out.println("IPv4");
    }
    System.out.println(TimeZone.getDefault().getID());
    System.out.println(ForkJoinPool.getCommonPoolParallelism());
    System.out.println(LogManager.getLogManager().getClass().getSimpleName());
    System.out.println(Security.getProperty("late"));
  }

  /** Holds the name of the method that compares. No lambda, since making one may sort. */
  private static final class Witness implements Comparable<Witness> {
    String comparedBy = "";

    @Override
    public int compareTo(Witness other) {
      comparedBy = other.comparedBy = new Throwable().getStackTrace()[2].getMethodName();
      return 0;
    }
  }

  private static String sorter() {
    Witness[] witnesses = {new Witness(), new Witness()};
    Arrays.sort(witnesses);
    return witnesses[0].comparedBy;
  }
}
