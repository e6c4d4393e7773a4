package io.tracer.agent.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class InheritedAnnotationsTest {
  @interface Route {}

  @Route
  @Composed
  @interface Composed {}

  @interface Service {}

  @Service
  interface Api<T> {
    @Composed
    T get(T id);

    @Route
    default void other() {}
  }

  abstract static class Base implements Api<String> {
    @Route
    @SuppressWarnings("UnusedMethod")
    private void hidden() {}
  }

  static class Resource extends Base {
    @Override
    public String get(String id) {
      return id;
    }

    public String get(int overload) {
      return "";
    }

    void hidden() {}
  }

  @Test
  void annotationsComeFromSupertypesOverriddenMethodsAndTheirOwnParts() {
    String name = Resource.class.getName();
    LoadingClass type =
        new LoadingClass(
            name, getClass().getClassLoader(), null, null, LibraryTrial.classFileOf(name));
    InheritedAnnotations inherited = new InheritedAnnotations(type, new Supertypes());

    assertThat(inherited.ofClass()).containsExactly(Service.class.getName());
    assertThat(type.outline().methods)
        .filteredOn(method -> !inherited.of(method).isEmpty())
        .singleElement()
        .satisfies(
            method -> {
              assertThat(method.name + method.descriptor)
                  .isEqualTo("get(Ljava/lang/String;)Ljava/lang/String;");
              assertThat(inherited.of(method))
                  .containsExactly(Composed.class.getName(), Route.class.getName());
            });
  }
}
