package com.acme.web;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.scheduling.annotation.EnableAsync;

@EnableAsync
@SpringBootApplication
public class Web {
  public static void main(String[] arguments) {
    SpringApplication.run(Web.class, arguments);
  }
}
