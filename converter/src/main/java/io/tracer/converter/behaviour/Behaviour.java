package io.tracer.converter.behaviour;

import io.tracer.converter.calls.CallAssembler;
import io.tracer.converter.calls.Visibility;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The behaviour seen in any number of cases. Add all cases first, and then read the parts. */
public final class Behaviour {
  final Function<Method, Visibility> visibility;

  private final MethodNumbers numbers;
  private final List<MethodFigures> figures = new ArrayList<>();
  private final CallTree callTree;
  private final DirectlyFollowsGraph directlyFollows;
  private final Variants variants;

  /** {@code visibility} says which calls count. */
  public Behaviour(
      MethodNumbers numbers, Function<Method, Visibility> visibility, BehaviourLimits limits) {
    this.numbers = numbers;
    this.visibility = visibility;
    callTree = new CallTree(limits);
    directlyFollows = new DirectlyFollowsGraph(limits);
    variants = new Variants(limits);
  }

  public void add(Case added) {
    CaseObserver observer = observeCase();
    CallAssembler.walk(added, observer);
    observer.finish();
  }

  /** Adds a case by hand, for a caller that wants to see its calls too. */
  public CaseObserver observeCase() {
    return new CaseObserver(this);
  }

  /** Returns the figures of the methods that were called, and of the cases if there were any. */
  public List<MethodFigures> methods() {
    return figures.stream().filter(method -> method.calls() > 0).toList();
  }

  public CallTree callTree() {
    return callTree;
  }

  public DirectlyFollowsGraph directlyFollows() {
    return directlyFollows;
  }

  public Variants variants() {
    return variants;
  }

  /** Tells whether any limit was met, so that something absent here may still have happened. */
  public boolean isCutShort() {
    return figuresOf(MethodNumbers.OTHERS).calls() > 0
        || callTree.isCutShort()
        || directlyFollows.isCutShort()
        || variants.isCutShort();
  }

  MethodFigures figuresOf(Method method) {
    return figuresOf(numbers.numberOf(method));
  }

  MethodFigures figuresOf(int number) {
    while (figures.size() <= number) {
      figures.add(new MethodFigures(figures.size()));
    }
    return figures.get(number);
  }
}
