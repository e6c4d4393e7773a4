package io.tracer.agent.inspect;

import static java.util.Objects.requireNonNull;

import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rules by which a method's declaration gives its calls a role. Libraries add them. */
public final class RoleTable {
  private final List<RoleRule> rules = new ArrayList<>();
  private final Map<String, List<String>> descriptions = new LinkedHashMap<>();

  /** Recognizes the methods that have one role. */
  public abstract static class RoleRule {
    private final Role role;

    protected RoleRule(String role, Role.Basis basis) {
      this.role = new Role(role, basis);
    }

    /** Is asked about every method that loads, so it must be quick. */
    protected abstract boolean matches(ClassOutline.Member method, MethodFacts facts);
  }

  /** Matches the methods that carry one of some annotations, named with dots. */
  public static final class AnnotationRule extends RoleRule {
    private final List<String> annotations;

    public AnnotationRule(String role, Role.Basis basis, List<String> annotations) {
      super(role, basis);
      this.annotations = annotations;
    }

    @Override
    protected boolean matches(ClassOutline.Member method, MethodFacts facts) {
      return !facts.annotations.isEmpty() && !Collections.disjoint(facts.annotations, annotations);
    }
  }

  /**
   * {@code description} completes "it looked for", in the error about a trace with no such call.
   */
  public void add(String description, RoleRule rule) {
    rules.add(rule);
    describe(rule.role.name, description);
  }

  /** For a role that a hook gives. */
  public void describe(String role, String description) {
    descriptions.putIfAbsent(role, new ArrayList<>());
    List<String> known = requireNonNull(descriptions.get(role));
    if (!known.contains(description)) {
      known.add(description);
    }
  }

  /** Returns the method's roles, each with the surest basis that some rule gives. */
  public List<Role> rolesOf(ClassOutline.Member method, MethodFacts facts) {
    List<Role> roles = Collections.emptyList();
    for (int i = 0; i < rules.size(); i++) {
      if (rules.get(i).matches(method, facts)) {
        roles = with(roles, rules.get(i).role);
      }
    }
    return roles;
  }

  /** Returns the roles and one more, unless they have that on a surer basis. */
  public static List<Role> with(List<Role> roles, Role added) {
    List<Role> all = new ArrayList<>(roles.size() + 1);
    for (Role role : roles) {
      if (!role.name.equals(added.name)) {
        all.add(role);
      } else if (role.basis.compareTo(added.basis) <= 0) {
        return roles;
      }
    }
    all.add(added);
    return all;
  }

  /** Says for each role, in one phrase, which methods have it. */
  public Map<String, String> descriptions() {
    Map<String, String> phrases = new LinkedHashMap<>();
    for (Map.Entry<String, List<String>> role : descriptions.entrySet()) {
      List<String> all = role.getValue();
      int last = all.size() - 1;
      phrases.put(
          role.getKey(),
          (last == 0 ? "" : String.join(", ", all.subList(0, last)) + ", and ") + all.get(last));
    }
    return phrases;
  }
}
