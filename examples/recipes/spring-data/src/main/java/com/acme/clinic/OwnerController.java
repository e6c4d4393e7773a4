package com.acme.clinic;

import java.util.List;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class OwnerController {
  private final Owners owners;

  OwnerController(Owners owners) {
    this.owners = owners;
  }

  @GetMapping("/owners/{city}")
  @Transactional(readOnly = true)
  public List<String> list(@PathVariable String city) {
    return owners.findByCity(city).stream().map(Owner::describe).sorted().toList();
  }
}
