package programs.parcel;

import java.util.function.Consumer;

/** The entry of a made-up server. */
public interface Counter {
  void accept(Parcel parcel);

  final class Parcel {
    private final String route;

    public Parcel(String route) {
      this.route = route;
    }

    public String route() {
      return route;
    }
  }

  final class Plain implements Counter {
    private final Consumer<String> clerk;

    public Plain(Consumer<String> clerk) {
      this.clerk = clerk;
    }

    @Override
    public void accept(Parcel parcel) {
      clerk.accept(parcel.route);
    }
  }

  final class Wrapper implements Counter {
    private final Counter inner;

    public Wrapper(Counter inner) {
      this.inner = inner;
    }

    @Override
    public void accept(Parcel parcel) {
      inner.accept(parcel);
    }
  }
}
