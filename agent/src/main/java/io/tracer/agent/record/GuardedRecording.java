package io.tracer.agent.record;

/** The base of the classes that hooks call directly, and that record in {@link Guarded} methods. */
public abstract class GuardedRecording {
  protected final Recorder recorder;

  protected GuardedRecording(Recorder recorder) {
    this.recorder = recorder;
  }

  /** Keeps the rest of a guarded method out of the trace, and returns the thread's tasks. */
  protected TaskStack suspend() {
    ThreadProbe probe = recorder.currentProbe();
    probe.suspend();
    return probe.tasks();
  }
}
