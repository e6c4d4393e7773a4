package io.tracer.agent.inspect;

import static net.bytebuddy.matcher.ElementMatchers.isToString;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.Libraries;
import io.tracer.agent.library.LibraryTrial;
import io.tracer.model.internal.facts.ClassFacts;
import io.tracer.model.internal.facts.MethodTrait;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.implementation.InvocationHandlerAdapter;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.tree.ClassNode;

class MethodFactsTest {
  @interface Job {
    TimeUnit unit();

    Deprecated[] nested();
  }

  @interface Nullable {}

  @Job(
      unit = TimeUnit.DAYS,
      nested = {@Deprecated(since = "1"), @Deprecated})
  static class Bean implements Supplier<String> {
    static int instances;
    long size;
    String name;
    Bean other;

    long size() {
      return size;
    }

    void resize(long wanted) {
      size = wanted;
    }

    Bean named(String wanted) {
      name = wanted;
      return this;
    }

    static int instances() {
      return instances;
    }

    long getDoubled() {
      return 2 * size;
    }

    String getOthersName() {
      return other.name;
    }

    TimeUnit getUnit() {
      return TimeUnit.DAYS;
    }

    void setTrimmed(String wanted) {
      name = wanted.trim();
    }

    Supplier<String> later() {
      return () -> name;
    }

    @Deprecated
    @Job(
        unit = TimeUnit.DAYS,
        nested = {})
    @Nullable
    @Override
    public String get() {
      return name + size;
    }

    Class<?> loadClass(String className) {
      return className.getClass();
    }
  }

  static class Loader extends ClassLoader {
    @Override
    protected Class<?> findClass(String name) {
      return findClassNamed(name);
    }

    Class<?> findClassNamed(String name) {
      return name.getClass();
    }
  }

  private static ClassOutline outline(Class<?> type) {
    return new ClassOutline(LibraryTrial.classFileOf(type.getName()));
  }

  private static List<String> with(MethodTrait trait, Class<?> type) {
    ClassOutline outline = outline(type);
    DeclaredFacts facts =
        new DeclaredFacts(outline, ClassFacts.UNKNOWN, Libraries.conventions(), null);
    return outline.methods.stream()
        .filter(method -> facts.of(method).has(trait))
        .map(method -> method.name + method.descriptor)
        .toList();
  }

  @Test
  void accessorsAreKnownByTheirCodeAndNotTheirNames() {
    ClassNode bean = new ClassNode();
    outline(Bean.class).reader.accept(bean, 0);

    assertThat(bean.methods)
        .filteredOn(method -> Accessors.isAccessor(bean.name, method, Libraries.conventions()))
        .extracting(method -> method.name)
        .containsExactly("size", "resize", "named", "instances");
  }

  @Test
  void aBridgeIsGeneratedAndALambdaBodyIsNot() {
    assertThat(with(MethodTrait.GENERATED, Bean.class)).containsExactly("get()Ljava/lang/Object;");
  }

  @Test
  void onlyAClassLoaderLoadsClasses() {
    assertThat(with(MethodTrait.CLASS_LOADING, Loader.class))
        .containsExactly("findClass(Ljava/lang/String;)Ljava/lang/Class;");
    assertThat(with(MethodTrait.CLASS_LOADING, Bean.class)).isEmpty();
  }

  @Test
  void annotationsOfEitherRetentionCountButNullnessDoesNot() {
    ClassOutline outline = outline(Bean.class);
    DeclaredFacts facts =
        new DeclaredFacts(outline, ClassFacts.UNKNOWN, Libraries.conventions(), null);
    ClassOutline.Member get =
        outline.methods.stream().filter(method -> method.name.equals("get")).findFirst().get();

    assertThat(facts.ofClass.annotations).containsExactly(Job.class.getName());
    assertThat(facts.of(get).annotations)
        .containsExactly(Deprecated.class.getName(), Job.class.getName());
    assertThat(outline.sourceFile()).isEqualTo("MethodFactsTest.java");
  }

  @Test
  void aByteBuddyProxyIsGeneratedWhateverItIsCalled() {
    byte[] proxy =
        new ByteBuddy()
            .subclass(Object.class)
            .name("shop.Cart")
            .method(isToString())
            .intercept(InvocationHandlerAdapter.of((self, method, arguments) -> ""))
            .make()
            .getBytes();

    assertThat(GeneratedCode.isClass(new ClassOutline(proxy))).isTrue();
    assertThat(GeneratedCode.isClass(outline(Bean.class))).isFalse();
  }

  @Test
  void aClassNewerThanAsmStillHasAnOutline() {
    byte[] future = outline(Loader.class).bytes;
    future[7] = 127;

    ClassOutline outline = new ClassOutline(future);

    assertThat(outline.hasKnownVersion).isFalse();
    assertThat(outline.majorVersion()).isEqualTo(127);
    assertThat(outline.methods).hasSize(3);
  }
}
