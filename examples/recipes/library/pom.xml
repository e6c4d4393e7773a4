<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.acme</groupId>
  <artifactId>mining</artifactId>
  <version>1</version>
  <description>Uses the agent, the converter and trace-model by their coordinates.</description>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <tracer.version>0.3.0</tracer.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tracer</groupId>
      <artifactId>converter</artifactId>
      <version>${tracer.version}</version>
    </dependency>
    <dependency>
      <groupId>io.tracer</groupId>
      <artifactId>trace-model</artifactId>
      <version>${tracer.version}</version>
    </dependency>
    <dependency>
      <groupId>io.tracer</groupId>
      <artifactId>agent</artifactId>
      <version>${tracer.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- Other versions than the converter bundles, to show that they do not clash. -->
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
      <version>33.5.0-jre</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.6</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <version>5.14.4</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <!-- Sets ${io.tracer:agent:jar} to the jar's path. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <executions>
          <execution>
            <goals>
              <goal>properties</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.6</version>
        <configuration>
          <argLine>"-javaagent:${io.tracer:agent:jar}=out=target/trace.zip,include=com.acme.*"</argLine>
        </configuration>
      </plugin>
      <plugin>
        <!-- The trace is finished when Surefire's JVM has ended, so a later phase reads it. -->
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.6</version>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <systemPropertyVariables>
            <!-- OpenXES's parser makes a cache folder in the user's home. -->
            <user.home>${project.build.directory}/home</user.home>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
