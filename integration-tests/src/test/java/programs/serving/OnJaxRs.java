package programs.serving;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.net.URI;
import java.util.NoSuchElementException;
import org.glassfish.grizzly.http.server.HttpServer;
import org.glassfish.jersey.grizzly2.httpserver.GrizzlyHttpServerFactory;
import org.glassfish.jersey.server.ResourceConfig;

/** Jersey on Grizzly, where no servlet is called and only the mappings mark a request. */
public final class OnJaxRs {
  public interface Soups {
    @GET
    @Path("soup")
    String soup();
  }

  @Path("/")
  public static final class Prices implements Soups {
    @GET
    @Path("tea")
    public String tea() {
      return Menu.priceOf("tea");
    }

    @Override
    public String soup() {
      try {
        return Menu.priceOf("soup");
      } catch (NoSuchElementException missing) {
        return Menu.apologize();
      }
    }
  }

  public static void main(String[] arguments) throws IOException {
    ResourceConfig resources =
        new ResourceConfig(Prices.class).property("jersey.config.server.wadl.disableWadl", true);
    HttpServer server =
        GrizzlyHttpServerFactory.createHttpServer(
            URI.create("http://" + Menu.LOOPBACK + ":0/"), resources);
    Menu.serveUntilInputEnds(server.getListeners().iterator().next().getPort());
    server.shutdownNow();
  }
}
