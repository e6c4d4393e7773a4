package com.acme.web;

import org.apache.catalina.Context;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.descriptor.web.FilterDef;
import org.apache.tomcat.util.descriptor.web.FilterMap;

public class OnTomcat {
  public static void main(String[] args) throws Exception {
    Tomcat server = new Tomcat();
    server.setPort(0);
    server.getConnector().setProperty("address", "127.0.0.1");
    Context context = server.addContext("", null);
    Tomcat.addServlet(context, "orders", new Orders()).setAsyncSupported(true);
    context.addServletMappingDecoded("/orders/*", "orders");
    FilterDef guard = new FilterDef();
    guard.setFilterName("guard");
    guard.setFilter(new Guard());
    guard.setAsyncSupported("true");
    context.addFilterDef(guard);
    FilterMap all = new FilterMap();
    all.setFilterName("guard");
    all.addURLPattern("/*");
    context.addFilterMap(all);
    server.start();
    System.out.println("listening on port " + server.getConnector().getLocalPort());
    server.getServer().await();
  }
}
