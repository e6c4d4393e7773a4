package com.acme.web;

import java.net.InetSocketAddress;
import java.util.EnumSet;
import javax.servlet.DispatcherType;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.servlet.ServletContextHandler;

public class OnJetty {
  public static void main(String[] args) throws Exception {
    Server server = new Server(new InetSocketAddress("127.0.0.1", 0));
    ServletContextHandler context = new ServletContextHandler();
    context.addServlet(Orders.class, "/orders/*").setAsyncSupported(true);
    context
        .addFilter(Guard.class, "/*", EnumSet.of(DispatcherType.REQUEST))
        .setAsyncSupported(true);
    server.setHandler(context);
    server.start();
    System.out.println("listening on port " + server.getURI().getPort());
  }
}
