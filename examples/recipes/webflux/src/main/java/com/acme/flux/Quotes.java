package com.acme.flux;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
public class Quotes {
  public static void main(String[] arguments) {
    SpringApplication.run(Quotes.class, arguments);
  }
}
