package io.tracer.agent.template;

import io.tracer.agent.advice.AdviceGuards;
import io.tracer.agent.advice.AdviceInput;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.function.Function;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.annotation.AnnotationDescription;
import net.bytebuddy.description.method.ParameterDescription;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.implementation.Implementation;
import net.bytebuddy.implementation.bytecode.StackManipulation;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Binds the parameters with one annotation to the placeholder of their {@link AdviceInput}. */
final class InputPlaceholders<A extends Annotation> implements Advice.OffsetMapping.Factory<A> {
  private final Class<A> annotation;
  private final Function<A, AdviceInput> input;
  private final Function<A, Object> name;

  private InputPlaceholders(
      Class<A> annotation, Function<A, AdviceInput> input, Function<A, Object> name) {
    this.annotation = annotation;
    this.input = input;
    this.name = name;
  }

  static Advice.WithCustomMapping forAll(Class<?> advice) {
    refuseOrigin(advice);
    return Advice.withCustomMapping()
        .bind(
            new InputPlaceholders<>(
                Advice.Argument.class,
                each -> each.optional() ? AdviceInput.OPTIONAL_ARGUMENT : AdviceInput.ARGUMENT,
                Advice.Argument::value))
        .bind(
            new InputPlaceholders<>(
                Advice.FieldValue.class, each -> AdviceInput.FIELD, Advice.FieldValue::value))
        .bind(nameless(Advice.This.class, AdviceInput.THIS))
        .bind(nameless(Advice.AllArguments.class, AdviceInput.ALL_ARGUMENTS))
        .bind(nameless(Advice.Return.class, AdviceInput.RETURN))
        .bind(nameless(AdviceGuards.Group.class, AdviceInput.GROUP))
        .bind(nameless(AdviceGuards.OutermostOnly.class, AdviceInput.OUTERMOST_ONLY))
        .bind(nameless(AdviceGuards.HasRole.class, AdviceInput.HAS_ROLE));
  }

  /** Byte Buddy would bind these to the template itself, or to a local that is not kept. */
  private static void refuseOrigin(Class<?> advice) {
    for (Method method : advice.getDeclaredMethods()) {
      for (Annotation[] ofParameter : method.getParameterAnnotations()) {
        for (Annotation each : ofParameter) {
          if (each instanceof Advice.Origin || each instanceof Advice.Local) {
            throw new IllegalStateException(method + " cannot have " + each);
          }
        }
      }
    }
  }

  private static <A extends Annotation> InputPlaceholders<A> nameless(
      Class<A> annotation, AdviceInput input) {
    return new InputPlaceholders<>(annotation, each -> input, each -> "value");
  }

  @Override
  public Class<A> getAnnotationType() {
    return annotation;
  }

  @Override
  public Advice.OffsetMapping make(
      ParameterDescription.InDefinedShape parameter,
      AnnotationDescription.Loadable<A> declared,
      AdviceType unused) {
    A value = declared.load();
    TypeDescription.Generic type = parameter.getType().asErasure().asGenericType();
    StackManipulation placeholder =
        new StackManipulation.AbstractBase() {
          @Override
          public Size apply(MethodVisitor code, Implementation.Context context) {
            code.visitFieldInsn(
                Opcodes.GETSTATIC,
                input.apply(value).owner(),
                name.apply(value).toString(),
                type.asErasure().getDescriptor());
            return type.getStackSize().toIncreasingSize();
          }
        };
    return new Advice.OffsetMapping.ForStackManipulation(
        placeholder, type, type, Assigner.Typing.STATIC);
  }
}
