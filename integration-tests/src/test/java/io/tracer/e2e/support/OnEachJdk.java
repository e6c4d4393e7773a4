package io.tracer.e2e.support;

import java.io.IOException;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.support.ParameterDeclarations;

/** Runs a test once with each {@link Jdk} as its parameter. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Tag("each-jdk")
@ParameterizedTest(name = "{0}", allowZeroInvocations = true)
@ArgumentsSource(OnEachJdk.Provider.class)
public @interface OnEachJdk {
  /** The oldest Java that the test's program runs on. */
  int since() default 8;

  final class Provider implements ArgumentsProvider {
    @Override
    public Stream<Arguments> provideArguments(
        ParameterDeclarations parameters, ExtensionContext context) throws IOException {
      int since = context.getRequiredTestMethod().getAnnotation(OnEachJdk.class).since();
      return Jdk.all().stream().filter(jdk -> jdk.version() >= since).map(Arguments::of);
    }
  }
}
