package com.acme.web;

import com.acme.steps.Steps;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.annotation.RequestFilter;
import io.micronaut.http.annotation.ServerFilter;

@ServerFilter("/**")
public class Guard {
  @RequestFilter
  public void guard(HttpRequest<?> request) {
    Steps.filter(request.getPath());
  }
}
