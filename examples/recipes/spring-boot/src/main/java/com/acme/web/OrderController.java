package com.acme.web;

import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class OrderController {
  private final Catalog catalog;
  private final Kitchen kitchen;

  OrderController(Catalog catalog, Kitchen kitchen) {
    this.catalog = catalog;
    this.kitchen = kitchen;
  }

  @PostMapping("/orders/{item}")
  String order(@PathVariable String item) {
    int price = catalog.priceOf(item);
    kitchen.prepare(item);
    return "please pay " + price + "\n";
  }
}
