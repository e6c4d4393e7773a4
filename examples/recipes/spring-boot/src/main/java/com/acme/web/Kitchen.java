package com.acme.web;

import org.springframework.scheduling.annotation.Async;
import org.springframework.stereotype.Service;

@Service
class Kitchen {
  /** Runs on one of Spring's task threads, and may end after the request has been answered. */
  @Async
  void prepare(String item) {
    serve(item);
  }

  private void serve(String item) {
    System.out.println(item + " is served");
  }
}
