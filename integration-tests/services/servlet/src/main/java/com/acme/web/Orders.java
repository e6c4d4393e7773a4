package com.acme.web;

import com.acme.steps.Steps;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import javax.servlet.AsyncContext;
import javax.servlet.DispatcherType;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Takes a step in the first dispatch, one on another thread, and one in the second dispatch. */
public class Orders extends HttpServlet {
  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String n = request.getPathInfo().substring(1);
    if (request.getDispatcherType() == DispatcherType.ASYNC) {
      response.getWriter().print(Steps.confirm(n));
      return;
    }
    Steps.check(n);
    AsyncContext later = request.startAsync();
    CompletableFuture.runAsync(
        () -> {
          Steps.reserve(n);
          later.dispatch();
        });
  }
}
