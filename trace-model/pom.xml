<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tracer</groupId>
    <artifactId>tracer-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>trace-model</artifactId>
  <name>trace-model</name>
  <description>The trace format: line types, escaping, archive writer and streaming reader.</description>

  <properties>
    <maven.compiler.release>8</maven.compiler.release>
  </properties>
</project>
