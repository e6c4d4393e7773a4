package com.acme.web;

import com.acme.steps.Steps;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;

@Path("/orders")
public class Orders {
  @GET
  @Path("/{n}")
  public String order(@PathParam("n") String n) {
    return Steps.confirm(Steps.reserve(Steps.check(n)));
  }
}
