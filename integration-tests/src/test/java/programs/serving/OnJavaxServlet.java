package programs.serving;

import java.io.IOException;
import java.util.NoSuchElementException;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.servlet.ServletContextHandler;

/** A servlet in Jetty. */
public final class OnJavaxServlet extends HttpServlet {
  public static void main(String[] arguments) throws Exception {
    Server jetty = new Server(Menu.freePort());
    new ServletContextHandler(jetty, "/").addServlet(OnJavaxServlet.class, "/*");
    jetty.start();
    Menu.serveUntilInputEnds(jetty.getURI().getPort());
    jetty.stop();
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    try {
      response.getWriter().print(Menu.priceOf(request.getPathInfo()));
    } catch (NoSuchElementException missing) {
      response.getWriter().print(Menu.apologize());
    }
  }
}
