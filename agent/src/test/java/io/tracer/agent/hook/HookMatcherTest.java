package io.tracer.agent.hook;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.inspect.LoadingClass;
import io.tracer.agent.library.LibraryTrial;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

class HookMatcherTest {
  interface Gate<T> {
    Object pass(T ticket);
  }

  abstract static class Base implements Gate<String> {
    void open() {}
  }

  static class Narrow extends Base {
    @Override
    public String pass(String ticket) {
      return ticket;
    }

    public String pass(int number) {
      return "" + number;
    }

    @Override
    void open() {}
  }

  static class Stranger {
    Object pass(Object ticket) {
      return ticket;
    }

    void open() {}
  }

  private static final String GATE = Gate.class.getName();

  private final HookTable table = new HookTable();
  private final List<String> gaps = new ArrayList<>();
  private final HookMatcher matcher =
      new HookMatcher(
          table, gap -> gaps.add(gap.kind.word + " " + gap.method() + ": " + gap.reason()));

  /** Offers class files, under a prefix if it has one, and fails if anyone loads a class. */
  private static final class FilesOnly extends ClassLoader {
    private final String prefix;
    private String hidden = "";

    FilesOnly(String prefix) {
      super(null);
      this.prefix = prefix;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) {
      throw new AssertionError("loaded " + name);
    }

    @Override
    public InputStream getResourceAsStream(String path) {
      String name = path.replace(".class", "").replace('/', '.');
      return name.equals(hidden)
          ? null
          : new ByteArrayInputStream(classFile(name.substring(prefix.length())));
    }

    byte[] classFile(String original) {
      ClassWriter copy = new ClassWriter(0);
      Remapper prefixed =
          new Remapper(Opcodes.ASM9) {
            @Override
            public String map(String name) {
              return name.startsWith("io/tracer/") ? prefix.replace('.', '/') + name : name;
            }
          };
      new ClassReader(LibraryTrial.classFileOf(original))
          .accept(new ClassRemapper(copy, prefixed), 0);
      return copy.toByteArray();
    }
  }

  private List<String> matched(Class<?> type, FilesOnly loader) {
    return matcher
        .match(
            new LoadingClass(
                loader.prefix + type.getName(),
                loader,
                null,
                null,
                loader.classFile(type.getName())))
        .stream()
        .map(
            each ->
                each.prefix + each.method.name + each.method.descriptor.replace("java/lang/", ""))
        .toList();
  }

  private List<String> matched(Class<?> type) {
    return matched(type, new FilesOnly(""));
  }

  private Hook add(HookTarget target) {
    return table.add(target, Object.class, "the tickets");
  }

  @Test
  void anOverrideIsHookedBehindItsBridgeAndAnOverloadIsNot() {
    add(HookTarget.overriding(GATE, "pass"));

    assertThat(matched(Narrow.class)).containsExactly("pass(LString;)LString;");
    assertThat(matched(Stranger.class)).isEmpty();
    assertThat(matched(Gate.class)).isEmpty();
    assertThat(gaps).isEmpty();
  }

  @Test
  void aSubtypeIsHookedInAMethodThatTheTypeLacks() {
    add(HookTarget.inSubtypesOf(GATE, "open"));

    assertThat(matched(Base.class)).containsExactly("open()V");
    assertThat(matched(Narrow.class)).containsExactly("open()V");
    assertThat(matched(Stranger.class)).isEmpty();
  }

  @Test
  void aLoadedClassIsACandidateByItsSupertypes() {
    Hook hook = add(HookTarget.overriding(GATE, "pass"));

    assertThat(matcher.candidatesFor(Narrow.class)).containsExactly(hook);
    assertThat(matcher.candidatesFor(Stranger.class)).isEmpty();
  }

  @Test
  void aCopyMatchesOnlyIfTheHookAsks() {
    add(HookTarget.in(Narrow.class.getName(), "open"));
    assertThat(matched(Narrow.class, new FilesOnly("shaded."))).isEmpty();

    add(HookTarget.overriding(GATE, "pass").orRelocated("io.tracer."));
    assertThat(matched(Narrow.class, new FilesOnly("shaded.")))
        .containsExactly("shaded.pass(LString;)LString;");
    assertThat(matched(Narrow.class, new FilesOnly("un"))).isEmpty();
  }

  @Test
  void aMethodThatIsGoneIsNamedOnce() {
    add(HookTarget.in(Narrow.class.getName(), "close"));
    add(HookTarget.in(Narrow.class.getName(), "shut")).optional();
    add(HookTarget.overriding(GATE, "admit"));
    add(HookTarget.in("never.Loaded", "close"));

    Stream.of(Narrow.class, Narrow.class, Gate.class).forEach(this::matched);

    assertThat(gaps)
        .containsExactly(
            "hook-unmatched close: this version has no such method to hook, so the trace may lack the tickets",
            "hook-unmatched admit: this version has no such method to hook, so the trace may lack the tickets");
  }

  @Test
  void aMethodThatNoSubtypeHasIsNamedAtTheEnd() {
    add(HookTarget.inSubtypesOf(GATE, "close"));
    matched(Base.class);
    assertThat(gaps).isEmpty();

    matcher.reportUnused();

    assertThat(gaps).singleElement().asString().startsWith("hook-unmatched close");
  }

  @Test
  void aSupertypeThatCannotBeReadIsNamed() {
    add(HookTarget.overriding(GATE, "pass"));
    FilesOnly loader = new FilesOnly("");
    loader.hidden = Base.class.getName();

    assertThat(matched(Narrow.class, loader)).isEmpty();
    assertThat(gaps)
        .singleElement()
        .asString()
        .startsWith("supertype-unreadable")
        .contains(Base.class.getName());
  }
}
