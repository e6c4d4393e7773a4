package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.ListeningConnector;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.event.MethodEntryEvent;
import com.sun.jdi.event.MethodExitEvent;
import com.sun.jdi.event.VMDisconnectEvent;
import com.sun.jdi.event.VMStartEvent;
import com.sun.jdi.request.EventRequest;
import com.sun.jdi.request.MethodEntryRequest;
import com.sun.jdi.request.MethodExitRequest;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.model.EventType;
import io.tracer.model.MethodInfo;
import io.tracer.model.TraceEvent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import programs.JUnitSample;
import programs.Server;

/** The JVM's own debugger interface as a witness, and as a second agent. */
class DebuggerIT {
  @TempDir Path folder;

  private interface Session {
    void run(VirtualMachine vm, Command.Running running) throws Exception;
  }

  @OnEachJdk
  @Tag("slow")
  void theJvmReportsTheSameEntriesAndNormalExits(Jdk jdk) throws Exception {
    Program program = RealProgramsIT.junit(jdk, folder, JUnitSample.class);
    List<String> witnessed = new ArrayList<>();
    debug(program, (vm, running) -> witness(vm, witnessed));

    List<String> traced = new ArrayList<>();
    for (TraceEvent event :
        program
            .trace()
            .events(each -> each.type() == EventType.CALL || each.type() == EventType.RETURN)) {
      MethodInfo method = event.call().method();
      if (method.className().startsWith("org.junit.")) {
        traced.add(
            event.type() + " " + method.className() + "." + method.name() + method.descriptor());
      }
    }
    assertThat(witnessed).hasSizeGreaterThan(1500);
    assertThat(traced).isEqualTo(witnessed);
  }

  @OnEachJdk
  void aClassThatADebuggerRedefinesIsStillTraced(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, Server.class);
    byte[] classFile = Files.readAllBytes(jdk.programs().resolve("programs/Server.class"));
    debug(
        program,
        (vm, running) -> {
          vm.resume();
          running.tell("2");
          running.awaitOutput("served 2");
          vm.redefineClasses(Map.of(vm.classesByName(Server.class.getName()).get(0), classFile));
          running.tell("3");
        });

    assertThat(program.trace().story("main"))
        .isEqualTo("Server.main(Server.<init>()" + " Server.serve()".repeat(5) + ")");
  }

  private static void witness(VirtualMachine vm, List<String> witnessed)
      throws InterruptedException {
    MethodEntryRequest entries = vm.eventRequestManager().createMethodEntryRequest();
    MethodExitRequest exits = vm.eventRequestManager().createMethodExitRequest();
    // Unfiltered, the debugger would also slow every call of the agent's own threads.
    ThreadReference main =
        vm.allThreads().stream()
            .filter(thread -> thread.name().equals("main"))
            .findFirst()
            .orElseThrow();
    entries.addThreadFilter(main);
    exits.addThreadFilter(main);
    entries.addClassFilter("org.junit.*");
    exits.addClassFilter("org.junit.*");
    for (EventRequest request : List.of(entries, exits)) {
      request.setSuspendPolicy(EventRequest.SUSPEND_EVENT_THREAD);
      request.enable();
    }
    vm.resume();
    while (true) {
      EventSet events = nextEvents(vm);
      for (Event event : events) {
        if (event instanceof VMDisconnectEvent) {
          return;
        } else if (event instanceof MethodEntryEvent entry) {
          witnessed.add("CALL " + describe(entry.method()));
        } else if (event instanceof MethodExitEvent exit) {
          witnessed.add("RETURN " + describe(exit.method()));
        }
      }
      events.resume();
    }
  }

  private static String describe(com.sun.jdi.Method method) {
    return method.declaringType().name() + "." + method.name() + method.signature();
  }

  /**
   * A JVM takes a debugger's commands shortly before it suspends itself. A resume in that time does
   * nothing, and the JVM then stays suspended for ever. Its start event comes after it suspended.
   */
  private static void awaitStart(VirtualMachine vm) throws InterruptedException {
    assertThat(nextEvents(vm).eventIterator().next()).isInstanceOf(VMStartEvent.class);
  }

  private static EventSet nextEvents(VirtualMachine vm) throws InterruptedException {
    EventSet events = vm.eventQueue().remove(Command.PATIENCE.toMillis());
    assertThat(events != null).as("the JVM sent its debugger an event in time").isTrue();
    return events;
  }

  /** The session gets the JVM suspended, before its main method. */
  private static void debug(Program program, Session session) throws Exception {
    ListeningConnector connector =
        Bootstrap.virtualMachineManager().listeningConnectors().stream()
            .filter(each -> each.name().equals("com.sun.jdi.SocketListen"))
            .findFirst()
            .orElseThrow();
    Map<String, Connector.Argument> arguments = connector.defaultArguments();
    arguments.get("localAddress").setValue("127.0.0.1");
    arguments.get("port").setValue("0");
    arguments.get("timeout").setValue(Long.toString(Command.PATIENCE.toMillis()));
    String port = connector.startListening(arguments).replaceFirst(".*:", "");
    String jdwp = "-agentlib:jdwp=transport=dt_socket,suspend=y,address=127.0.0.1:" + port;
    try (Command.Running running = program.withJvmOptions(jdwp).traced("").start()) {
      VirtualMachine vm = connector.accept(arguments);
      awaitStart(vm);
      session.run(vm, running);
      running.finish().succeeded();
    } finally {
      connector.stopListening(arguments);
    }
  }
}
