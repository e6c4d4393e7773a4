package com.acme.web;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;

public interface OrdersApi {
  @GET
  @Path("{n}")
  String order(@PathParam("n") String n);
}
