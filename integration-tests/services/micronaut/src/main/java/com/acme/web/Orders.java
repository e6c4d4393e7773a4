package com.acme.web;

import com.acme.steps.Steps;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;

@Controller
public class Orders {
  @Get("/orders/{n}")
  public String order(String n) {
    return Steps.confirm(Steps.reserve(Steps.check(n)));
  }

  @Get("/blocking/{n}")
  @ExecuteOn(TaskExecutors.BLOCKING)
  public String blocking(String n) {
    return Steps.confirm(Steps.reserve(Steps.check(n)));
  }
}
