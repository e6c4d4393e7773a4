package com.acme.web;

import java.util.NoSuchElementException;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
class PriceController {
  private final Catalog catalog;

  PriceController(Catalog catalog) {
    this.catalog = catalog;
  }

  @GetMapping("/prices/{item}")
  String price(@PathVariable String item) {
    return item + " costs " + catalog.priceOf(item) + "\n";
  }

  @ExceptionHandler
  @ResponseStatus(HttpStatus.NOT_FOUND)
  String unknown(NoSuchElementException missing) {
    return missing.getMessage() + "\n";
  }
}
