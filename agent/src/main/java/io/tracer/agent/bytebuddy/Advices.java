package io.tracer.agent.bytebuddy;

import static java.util.Objects.requireNonNull;

import io.tracer.agent.boot.CallHooks;
import io.tracer.agent.hook.Hook;
import io.tracer.agent.hook.HookedMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.bytecode.StackManipulation;
import net.bytebuddy.pool.TypePool;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/** Turns the advice classes of hooks into Byte Buddy's {@code Advice}, each one once. */
final class Advices {
  private final Function<String, byte @Nullable []> agentClasses;
  private final KnownClassFiles known;
  private final TypePool types;
  private final Map<String, Advice> made = new ConcurrentHashMap<>();

  Advices(Function<String, byte @Nullable []> agentClasses, KnownClassFiles known) {
    this.agentClasses = agentClasses;
    this.known = known;
    this.types = known.typePool();
  }

  /** Returns the advice that goes into one method, from the outside in. */
  List<Advice> of(List<HookedMethod> hooks, String method, String descriptor) {
    List<Advice> plain = new ArrayList<>();
    List<Advice> guarded = new ArrayList<>();
    for (HookedMethod each : hooks) {
      if (each.is(method, descriptor) && each.hook.isGuarded()) {
        guarded.add(adviceOf(each).withExceptionHandler(new FaultKeeper()));
      } else if (each.is(method, descriptor)) {
        plain.add(adviceOf(each));
      }
    }
    Hook leading = HookedMethod.leading(hooks, method, descriptor);
    if (leading != null) {
      plain.add(guard(AdviceGuards.OuterGuard.class, leading));
      plain.addAll(guarded);
      plain.add(guard(AdviceGuards.InnerGuard.class, leading));
    }
    return plain;
  }

  private Advice adviceOf(HookedMethod hooked) {
    String name = hooked.hook.advice;
    Advice advice = made.get(hooked.prefix + name);
    if (advice == null) {
      KnownClassFiles files = hooked.prefix.isEmpty() ? known : known.and(name, relocated(hooked));
      TypePool pool = files == known ? types : files.typePool();
      advice =
          Advice.withCustomMapping()
              .with(ClassReaders.ANY_VERSION)
              .to(pool.describe(name).resolve(), files);
      made.put(hooked.prefix + name, advice);
    }
    return advice;
  }

  private Advice guard(Class<?> guard, Hook hook) {
    String key = guard.getName() + " " + hook.group() + " " + hook.isOutermostOnly();
    Advice advice = made.get(key);
    if (advice == null) {
      advice =
          Advice.withCustomMapping()
              .with(ClassReaders.ANY_VERSION)
              .bind(AdviceGuards.Group.class, hook.group())
              .bind(AdviceGuards.OutermostOnly.class, (Object) hook.isOutermostOnly())
              .bind(AdviceGuards.HasRole.class, (Object) (hook.role() != null))
              .to(types.describe(guard.getName()).resolve(), known);
      made.put(key, advice);
    }
    return advice;
  }

  /** Returns the advice's class file, with the library's classes named as in the hooked copy. */
  private byte[] relocated(HookedMethod hooked) {
    String original = requireNonNull(hooked.hook.target.relocatedPackage).replace('.', '/');
    String prefix = hooked.prefix.replace('.', '/');
    Remapper toCopy =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String className) {
            return className.startsWith(original) ? prefix + className : className;
          }
        };
    ClassWriter copy = new ClassWriter(0);
    new ClassReader(requireNonNull(agentClasses.apply(hooked.hook.advice)))
        .accept(new ClassRemapper(copy, toCopy), 0);
    return copy.toByteArray();
  }

  /** Keeps what guarded advice has suppressed, so that it is counted as a gap. */
  private static final class FaultKeeper extends StackManipulation.AbstractBase {
    @Override
    public Size apply(MethodVisitor code, Implementation.Context context) {
      code.visitFieldInsn(
          Opcodes.PUTSTATIC,
          Type.getInternalName(CallHooks.class),
          "adviceFault",
          Type.getDescriptor(Throwable.class));
      return new Size(-1, 0);
    }
  }
}
