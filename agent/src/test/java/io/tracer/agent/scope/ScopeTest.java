package io.tracer.agent.scope;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.LoadingClass;
import io.tracer.agent.library.Libraries;
import io.tracer.agent.options.Options;
import java.net.URI;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

class ScopeTest {
  private static final String SERVICE =
      "(Ljakarta/servlet/ServletRequest;Ljakarta/servlet/ServletResponse;)V";

  private static Scope scope(String options) throws Exception {
    return new Scope(
        new Options(options),
        "com.acme.Main",
        Libraries.conventions(),
        Libraries.roles(new HookTable()));
  }

  /** Offers a class with a plain method, a job, a mapping and a servlet's entry. */
  private static List<String> traced(Scope scope, String className, String url) throws Exception {
    ClassWriter type = new ClassWriter(0);
    type.visit(Opcodes.V17, 0, className.replace('.', '/'), null, "java/lang/Object", null);
    type.visitAnnotation("Llib/Service;", true);
    type.visitMethod(0, "plain", "()V", null, null);
    type.visitMethod(0, "job", "()V", null, null).visitAnnotation("Llib/Job;", false);
    type.visitMethod(0, "get", "()V", null, null).visitAnnotation("Ljakarta/ws/rs/GET;", true);
    type.visitMethod(0, "service", SERVICE, null, null);
    CodeSource source = new CodeSource(URI.create(url).toURL(), (CodeSigner[]) null);
    SelectedMethods selection =
        scope.select(
            new LoadingClass(
                className,
                ScopeTest.class.getClassLoader(),
                new ProtectionDomain(source, null),
                null,
                type.toByteArray()),
            List.of());
    return IntStream.range(0, selection == null ? 0 : 4)
        .filter(index -> selection.method(index) != null)
        .mapToObj(index -> selection.outline.methods.get(index).name)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "scope=all|lib.Thing|file:/lib.jar|plain job get service",
        "scope=app|lib.Thing|file:/lib.jar|get service",
        "scope=app|lib.Thing|file:/classes/|plain job get service",
        "scope=app|com.acme.cart.Cart|file:/app.jar|plain job get service",
        "scope=app,own=x.jar:l*.jar|lib.Thing|file:/libs/lib.jar|plain job get service",
        "scope=app,own=libs|lib.Thing|file:/libs/lib.jar|get service",
        "scope=app,include=lib.*#pl*|lib.Thing|file:/lib.jar|plain get service",
        "scope=app,exclude=*#service:@Job|lib.Thing|file:/classes/|plain get",
        "include=@Job|lib.Thing|file:/lib.jar|job",
        "include=@lib.Service,exclude=@GET|lib.Thing|file:/lib.jar|plain job service",
        "scope=all,exclude=@Service|lib.Thing|file:/lib.jar|''",
        "quiet|lib.Thing|file:/lib.jar|get service"
      })
  void optionsSelectMethods(String options, String className, String url, String expected)
      throws Exception {
    assertThat(String.join(" ", traced(scope(options), className, url))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "include=com.acme|; include=com.acme matched nothing (did you mean com.acme.*?)",
        "include=Cart#job|; include=Cart#job matched nothing (did you mean com.acme.Cart#job?)",
        "include=com.acme.Cart.job|; include=com.acme.Cart.job matched nothing (did you mean com.acme.Cart#job?)",
        "include=com.*:@Nothing|; include=@Nothing matched nothing",
        "scope=app|; own code is com.acme.*",
        "scope=all|''"
      })
  void theExitLineExplainsTheChoice(String options, String expected) throws Exception {
    Scope scope = scope(options);
    traced(scope, "com.acme.Cart", "file:/app.jar");

    assertThat(scope.hints.forExitLine(5000, 4000)).isEqualTo(expected);
  }

  @Test
  void fewOwnCallsLeadToTheLikeliestPackages() throws Exception {
    Scope scope = scope("");
    traced(scope, "com.acme.Main", "file:/app.jar");
    for (int i = 0; i < 30; i++) {
      traced(scope, "org.engine.core.Part" + i, "file:/engine.jar");
      traced(scope, "org.helper.Tool" + i, "file:/helper.jar");
      traced(scope, "com.fasterxml.jackson.Part" + i, "file:/jackson.jar");
      traced(scope, "org.engine.rules.Rule" + i, "file:/engine.jar");
    }

    assertThat(scope.hints.forExitLine(26, 26))
        .endsWith(
            "; if the program is in org.engine.* or org.helper.*, add scope=app,include=org.engine.*");
    assertThat(scope.hints.forExitLine(5000, 5000)).isEqualTo("; own code is com.acme.*");
  }

  @Test
  void aSmallShareOfOwnCodeLeadsToTheOptions() throws Exception {
    Scope scope = scope("scope=all");
    traced(scope, "com.acme.Cart", "file:/app.jar");

    assertThat(scope.hints.forExitLine(5000, 40))
        .contains("(com.acme.*) has only 40 calls", "scope=app", "--scope app");
  }

  @Test
  void aLoadedLibraryClassMayHoldARequestEntry() throws Exception {
    assertThat(scope("scope=app").judge(ScopeTest.class)).isEqualTo(Scope.Verdict.TRACED);
    assertThat(scope("scope=app").judge(Test.class)).isEqualTo(Scope.Verdict.UNDECIDED);
    assertThat(scope("scope=app").judge(List.class)).isEqualTo(Scope.Verdict.UNTRACED);
  }
}
