package com.acme.web;

import com.acme.steps.Steps;
import jakarta.ws.rs.Path;

@Path("orders")
public class Orders implements OrdersApi {
  @Override
  public String order(String n) {
    return Steps.confirm(Steps.reserve(Steps.check(n)));
  }
}
