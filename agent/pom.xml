<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.tracer</groupId>
    <artifactId>tracer-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>agent</artifactId>
  <name>agent</name>
  <description>The Java agent that records a trace.</description>

  <properties>
    <maven.compiler.release>8</maven.compiler.release>
    <!-- The agent compares application objects by identity, to run none of their code. -->
    <errorprone.flags>-Xep:ReferenceEquality:OFF</errorprone.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.tracer</groupId>
      <artifactId>trace-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-analysis</artifactId>
      <version>${asm.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>${asm.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <version>${asm.version}</version>
    </dependency>
    <dependency>
      <!-- The build of Byte Buddy that uses our ASM instead of a copy of its own. -->
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy-dep</artifactId>
      <version>1.18.7</version>
    </dependency>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy-agent</artifactId>
      <version>1.18.17</version>
    </dependency>
    <dependency>
      <!-- Byte Buddy's classes carry these, and javac warns without them. -->
      <groupId>com.google.code.findbugs</groupId>
      <artifactId>findbugs-annotations</artifactId>
      <version>3.0.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <!-- The test beside a library reads its class files, and runs none of its code. -->
    <dependency>
      <groupId>io.grpc</groupId>
      <artifactId>grpc-netty-shaded</artifactId>
      <version>1.85.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-common</artifactId>
      <version>4.2.21.Final</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.tomcat.embed</groupId>
      <artifactId>tomcat-embed-core</artifactId>
      <version>11.0.27</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.jetty</groupId>
      <artifactId>jetty-util</artifactId>
      <version>12.1.13</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jboss.threads</groupId>
      <artifactId>jboss-threads</artifactId>
      <version>3.9.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jetbrains.kotlinx</groupId>
      <artifactId>kotlinx-coroutines-core-jvm</artifactId>
      <version>1.11.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework</groupId>
      <artifactId>spring-context</artifactId>
      <version>7.1.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>tracer</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The packaged boot classes are part of java.base. In unit tests they are not. -->
          <argLine>--add-exports java.base/jdk.internal.misc=ALL-UNNAMED --add-exports java.base/jdk.internal.vm=ALL-UNNAMED --add-opens java.management/sun.management=ALL-UNNAMED</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <minimizeJar>true</minimizeJar>
              <relocations>
                <!-- Every class loader and every module can see java.lang. -->
                <relocation>
                  <pattern>io.tracer.agent.boot.</pattern>
                  <shadedPattern>java.lang.Tracer</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.tracer.model.internal.jit</pattern>
                  <shadedPattern>jdk.internal.vm.annotation</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>io.tracer.model</pattern>
                  <shadedPattern>io.tracer.agent.shaded.model</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.objectweb.asm</pattern>
                  <shadedPattern>io.tracer.agent.shaded.asm</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>net.bytebuddy.agent</pattern>
                  <shadedPattern>io.tracer.agent.cli.bytebuddy</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>net.bytebuddy</pattern>
                  <shadedPattern>io.tracer.agent.shaded.bytebuddy</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <!-- Leaves out the declarations of JDK classes, and what only reads traces. -->
                  <includes>
                    <include>io/tracer/agent/**</include>
                    <include>io/tracer/model/Untraced.class</include>
                    <include>io/tracer/model/internal/facts/**</include>
                    <include>io/tracer/model/internal/format/**</include>
                    <include>io/tracer/model/internal/gap/**</include>
                    <include>io/tracer/model/internal/text/**</include>
                    <include>io/tracer/model/internal/write/**</include>
                    <include>io/tracer/model/internal/zip/**</include>
                    <include>org/objectweb/**</include>
                    <include>net/bytebuddy/**</include>
                  </includes>
                  <!-- Minimizing keeps these, but the agent has its own transformer and no build step. -->
                  <excludes>
                    <exclude>net/bytebuddy/agent/builder/**</exclude>
                    <exclude>net/bytebuddy/build/Plugin*</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>io.tracer.agent.cli.AttachCommand</mainClass>
                  <manifestEntries>
                    <Premain-Class>io.tracer.agent.launch.Launcher</Premain-Class>
                    <Agent-Class>io.tracer.agent.launch.Launcher</Agent-Class>
                    <Can-Retransform-Classes>true</Can-Retransform-Classes>
                    <Implementation-Version>${project.version}</Implementation-Version>
                  </manifestEntries>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/LICENSE</resource>
                  <file>${project.basedir}/../LICENSE</file>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/NOTICE</resource>
                  <file>${project.basedir}/../NOTICE</file>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/licenses/ASM.txt</resource>
                  <file>${project.basedir}/../licenses/ASM.txt</file>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
