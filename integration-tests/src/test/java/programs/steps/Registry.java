package programs.steps;

import com.sun.net.httpserver.HttpServer;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;

/**
 * Makes as many queries and requests for each owner as its argument says. Its driver and its pool
 * are proxies, so that it runs on any JDK.
 */
public final class Registry {
  /** Implemented by two proxies, one around the other. */
  public interface Pets {
    void load(int owner) throws SQLException;
  }

  private Registry() {}

  public static void main(String[] arguments) throws Exception {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.start();
    Connection pool = proxy(Connection.class, wrapping(proxy(Connection.class, Registry::drive)));
    Pets direct = proxy(Pets.class, (self, method, values) -> query(pool, (Integer) values[0]));
    Pets pets = proxy(Pets.class, wrapping(direct));
    for (int owner = 1; owner <= 2; owner++) {
      list(pets, owner, Integer.parseInt(arguments[0]), server.getAddress().getPort());
    }
    server.stop(0);
  }

  static void list(Pets pets, int owner, int times, int port) throws Exception {
    for (int i = 0; i < times; i++) {
      pets.load(owner);
      HttpURLConnection photo =
          (HttpURLConnection)
              URI.create("http://me:hush@127.0.0.1:" + port + "/photos/" + i + "?key=hush")
                  .toURL()
                  .openConnection();
      System.out.println(photo.getResponseCode() + " " + photo.getResponseCode());
    }
  }

  static Object query(Connection pool, int owner) throws SQLException {
    PreparedStatement statement =
        pool.prepareStatement("select * from pets where owner = ? and tag = 'hush'");
    statement.setInt(1, 4700 + owner);
    return statement.executeQuery();
  }

  static Object drive(Object self, java.lang.reflect.Method method, Object[] values) {
    return method.getName().equals("prepareStatement")
        ? proxy(PreparedStatement.class, Registry::drive)
        : null;
  }

  static InvocationHandler wrapping(Object target) {
    return (self, method, values) -> {
      Object result = method.invoke(target, values);
      return result instanceof PreparedStatement
          ? proxy(PreparedStatement.class, wrapping(result))
          : result;
    };
  }

  static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(
        Proxy.newProxyInstance(Registry.class.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
