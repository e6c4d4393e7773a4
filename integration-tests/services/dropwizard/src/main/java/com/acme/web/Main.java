package com.acme.web;

import io.dropwizard.configuration.ResourceConfigurationSourceProvider;
import io.dropwizard.core.Application;
import io.dropwizard.core.Configuration;
import io.dropwizard.core.setup.Bootstrap;
import io.dropwizard.core.setup.Environment;
import org.eclipse.jetty.server.ServerConnector;

public class Main extends Application<Configuration> {
  public static void main(String[] args) throws Exception {
    new Main().run("server", "config.yml");
  }

  @Override
  public void initialize(Bootstrap<Configuration> bootstrap) {
    bootstrap.setConfigurationSourceProvider(new ResourceConfigurationSourceProvider());
  }

  @Override
  public void run(Configuration configuration, Environment environment) {
    environment.jersey().register(new Orders());
    environment
        .lifecycle()
        .addServerLifecycleListener(
            server ->
                System.out.println(
                    "listening on port "
                        + ((ServerConnector) server.getConnectors()[0]).getLocalPort()));
  }
}
