package io.tracer.agent.step;

import io.tracer.agent.mask.DatabaseSystem;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one class of JDBC objects: whether it is a driver's, or wraps a driver's as a
 * pool does. Asking an object for its database can change what it does, so this is learnt by
 * watching: a connection wraps another if it has that one make its statements.
 */
final class JdbcLayer {
  private static final ClassValue<JdbcLayer> BY_CLASS =
      new ClassValue<JdbcLayer>() {
        @Override
        protected JdbcLayer computeValue(Class<?> type) {
          return new JdbcLayer(DatabaseSystem.ofDriver(type.getName()));
        }
      };

  /** Null unless the class is a listed driver's. */
  final @Nullable DatabaseSystem listed;

  private volatile boolean wraps;
  private volatile boolean worksAlone;

  private JdbcLayer(@Nullable DatabaseSystem listed) {
    this.listed = listed;
  }

  /** Proxies of the same interfaces share a class, so they go by their handlers'. */
  static JdbcLayer of(Object object) {
    boolean isProxy = object instanceof Proxy && Proxy.isProxyClass(object.getClass());
    return BY_CLASS.get((isProxy ? Proxy.getInvocationHandler(object) : object).getClass());
  }

  /** Takes the layer that has done this one's work inside its call, or null if none has. */
  void noteWorkedThrough(@Nullable JdbcLayer inner) {
    if (inner == null && !worksAlone) {
      worksAlone = true;
    } else if (inner != null && inner != this && !wraps) {
      wraps = true;
    }
  }

  /** Returns null for a wrapper, and for a connection that has not yet shown what it is. */
  @Nullable DatabaseSystem system() {
    return listed != null ? listed : worksAlone && !wraps ? DatabaseSystem.OTHER : null;
  }
}
