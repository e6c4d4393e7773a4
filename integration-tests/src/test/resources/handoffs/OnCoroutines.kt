package programs.handoffs

import java.util.concurrent.Executors
import java.util.function.Supplier
import kotlin.coroutines.CoroutineContext
import kotlinx.coroutines.*
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.flowOn
import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.withLock

/** Steps that run in coroutines, mostly after a suspension that someone else ends. */
class OnCoroutines : Supplier<List<Mechanism>> {
  private val scope = CoroutineScope(SupervisorJob())
  private val pool = Executors.newFixedThreadPool(2).asCoroutineDispatcher()
  private val mutex = Mutex()

  override fun get() =
    listOf(
      launching("launch") { it.run() },
      launching("launch on an executor", pool) { it.run() },
      launching("delay") { delay(1); it.run() },
      launching("yield", Dispatchers.IO) { yield(); yield(); it.run() },
      launching("withContext") { withContext(Dispatchers.IO) { it.run() } },
      launching("after withContext") { withContext(pool) { yield() }; it.run() },
      launching("async") { coroutineScope { async(pool) { delay(1); it.run() }.await() } },
      launching("await") { awaitSomeoneElse(); it.run() },
      launching("await, unconfined", Dispatchers.Unconfined) { awaitSomeoneElse(); it.run() },
      launching("a channel") { receiveFromSomeoneElse(); it.run() },
      launching("a shared mutex") { mutex.withLock { yield() }; it.run() },
      launching("a flow") { flow { emit(it) }.flowOn(pool).collect(Runnable::run) },
      launching("a timeout") { withTimeoutOrNull(1) { awaitCancellation() }; it.run() },
    )

  private fun launching(
    name: String,
    dispatcher: CoroutineContext = Dispatchers.Default,
    body: suspend (Runnable) -> Unit,
  ) = Mechanism.of("Kotlin, $name") { step -> scope.launch(dispatcher) { body(step) } }

  private suspend fun awaitSomeoneElse() {
    val signal = CompletableDeferred<Unit>()
    Chores.leave { signal.complete(Unit) }
    signal.await()
  }

  private suspend fun receiveFromSomeoneElse() {
    val channel = Channel<Unit>(1)
    Chores.leave { channel.trySend(Unit) }
    channel.receive()
  }
}
