package programs.serving;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.NoSuchElementException;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.startup.Tomcat;

/** A servlet in Tomcat that forwards to itself, so that one request has two service calls. */
public final class OnJakartaServlet extends HttpServlet {
  public static void main(String[] arguments) throws IOException, LifecycleException {
    Tomcat tomcat = new Tomcat();
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", Menu.LOOPBACK);
    Context context = tomcat.addContext("", null);
    Tomcat.addServlet(context, "menu", new OnJakartaServlet()).addMapping("/*");
    tomcat.start();
    Menu.serveUntilInputEnds(tomcat.getConnector().getLocalPort());
    tomcat.stop();
    tomcat.destroy();
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    String path = request.getPathInfo();
    try {
      String answer = path.equals("/sorry") ? Menu.apologize() : Menu.priceOf(path);
      response.getWriter().print(answer);
    } catch (NoSuchElementException missing) {
      request.getRequestDispatcher("/sorry").forward(request, response);
    }
  }
}
