package com.acme.web;

import java.net.URI;
import org.glassfish.jersey.grizzly2.httpserver.GrizzlyHttpServerFactory;
import org.glassfish.jersey.jdkhttp.JdkHttpServerFactory;
import org.glassfish.jersey.server.ResourceConfig;

/** Runs on Grizzly, as Jersey's guide does, or with any argument on the JDK's server. */
public class Main {
  public static void main(String[] args) throws Exception {
    URI base = URI.create("http://127.0.0.1:0/");
    ResourceConfig config = new ResourceConfig(Orders.class);
    int port =
        args.length == 0
            ? GrizzlyHttpServerFactory.createHttpServer(base, config)
                .getListener("grizzly")
                .getPort()
            : JdkHttpServerFactory.createHttpServer(base, config).getAddress().getPort();
    System.out.println("listening on port " + port);
    Thread.currentThread().join();
  }
}
