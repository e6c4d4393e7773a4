package programs;

import org.mockito.Mockito;

/** Has Mockito's inline mock maker retransform a class that is already traced. */
public final class Mocking {
  static final class Service {
    String answer() {
      return "real";
    }
  }

  @SuppressWarnings("DirectInvocationOnMock")
  public static void main(String[] arguments) {
    Service real = new Service();
    System.out.println(real.answer());
    Service mock = Mockito.mock(Service.class);
    Mockito.when(mock.answer()).thenReturn("mocked");
    System.out.println(mock.answer() + " " + real.answer() + " " + Mockito.spy(real).answer());
  }
}
