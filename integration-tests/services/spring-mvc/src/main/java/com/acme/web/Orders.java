package com.acme.web;

import com.acme.steps.Steps;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.async.DeferredResult;

@RestController
class Orders {
  @InitBinder
  void setAllowedFields(WebDataBinder binder) {}

  @GetMapping("/orders/{n}")
  String order(@PathVariable String n) {
    return Steps.confirm(Steps.reserve(Steps.check(n)));
  }

  @GetMapping("/callable/{n}")
  Callable<String> callable(@PathVariable String n) {
    Steps.check(n);
    return () -> Steps.confirm(Steps.reserve(n));
  }

  @GetMapping("/deferred/{n}")
  DeferredResult<String> deferred(@PathVariable String n) {
    DeferredResult<String> result = new DeferredResult<>();
    CompletableFuture.runAsync(
        () -> result.setResult(Steps.confirm(Steps.reserve(Steps.check(n)))));
    return result;
  }
}
