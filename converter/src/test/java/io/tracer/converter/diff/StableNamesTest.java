package io.tracer.converter.diff;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StableNamesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "a.B.f(java.util.List,int[]) a.B.f(List,int[])",
        "a.B.f a.B.f",
        "a.Base64.utf8() a.Base64.utf8()",
        "a.B$Item2.get1() a.B$Item2.get1()",
        "a.B.lambda$run$12(int) a.B.lambda$run",
        "a.B.lambda$run$a1b2c3d4$1(int) a.B.lambda$run",
        "a.B$1$2.run() a.B$$.run()",
        "a.B$2Local.<init>(a.B$1) a.B$Local.<init>(B$)",
        "a.B.access$100(a.B) a.B.access(B)",
        "jdk.proxy2.$Proxy14.find(long) $Proxy.find(long)",
        "a.$Proxy3.find(long) $Proxy.find(long)",
        "a.B$$SpringCGLIB$$0.CGLIB$f$3() a.B$$SpringCGLIB.CGLIB$f()",
        "a.B$$EnhancerBySpringCGLIB$$9f3a61c2.f() a.B$$EnhancerBySpringCGLIB.f()",
        "a.B$$FastClassByGuice$$1234567.f() a.B$$FastClassByGuice.f()",
        "a.B$MockitoMock$x7Yq2ZkP$auxiliary$Ab3dEf9h.call() a.B$MockitoMock$auxiliary.call()",
        "a.B$ByteBuddy$Qw8eRt1y.f$accessor$Zx4cVb6n() a.B$ByteBuddy.f$accessor()",
        "a.B$HibernateProxy$8hTr4Edc.f() a.B$HibernateProxy.f()",
        "a.B_$$_jvst3f2_1.f() a.B_$$_jvst.f()",
        "a.B$$Lambda$14/0x0000000800c03000.run() a.B$$Lambda.run()",
        "a.BKt.main$lambda$3$lambda-2(int) a.BKt.main$lambda$lambda",
        "a.B$.$anonfun$main$2(int) a.B$.$anonfun$main",
        "a.B$_run_closure4.doCall() a.B$_run_closure.doCall()",
        "a.core$main$fn__172.invoke() a.core$main$fn__.invoke()"
      })
  void onlyMadeUpNumbersAndThePackagesOfParametersGo(String label, String stable) {
    assertThat(StableNames.ofMethod(label)).isEqualTo(stable);
  }
}
