package com.acme.clinic;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
class OwnerControllerTest {
  @Autowired private OwnerController controller;

  @Test
  void listsTheOwnersOfACity() {
    assertThat(controller.list("Delft")).hasSize(6).contains("A has 2");
  }
}
