package io.tracer.agent.library.netty;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class NettyLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new NettyLibrary());

  @Test
  void itsLoopsStartInHookedMethods() {
    assertThat(
            trial.hookedIn(
                "io.netty.util.concurrent.SingleThreadEventExecutor",
                "io.netty.util.concurrent.GlobalEventExecutor",
                "io.netty.util.HashedWheelTimer"))
        .containsOnly("doStartThread", "startThread", "start");
  }

  @Test
  void soDoThoseOfTheCopyInGrpc() {
    assertThat(
            trial.hookedIn(
                "io.grpc.netty.shaded.io.netty.util.concurrent.SingleThreadEventExecutor",
                "io.grpc.netty.shaded.io.netty.util.concurrent.GlobalEventExecutor",
                "io.grpc.netty.shaded.io.netty.util.HashedWheelTimer"))
        .containsOnly("doStartThread", "startThread", "start");
  }
}
