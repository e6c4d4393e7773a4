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

  @Test
  void theRequestsOfACopyAreHookedInBothProtocols() {
    assertThat(
            trial.hookedIn(
                "io.grpc.netty.shaded.io.netty.handler.codec.http.HttpObjectDecoder",
                "io.grpc.netty.shaded.io.netty.handler.codec.http.HttpObjectEncoder",
                "io.grpc.netty.shaded.io.netty.channel.AbstractChannelHandlerContext",
                "io.grpc.netty.shaded.io.netty.handler.codec.http2.DefaultHttp2ConnectionDecoder$FrameReadListener",
                "io.grpc.netty.shaded.io.netty.handler.codec.http2.DefaultHttp2ConnectionEncoder"))
        .containsOnly(
            "decode",
            "encode",
            "fireChannelRead",
            "onHeadersRead",
            "onDataRead",
            "onRstStreamRead",
            "writeHeaders",
            "writeData");
  }
}
