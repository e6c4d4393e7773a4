package programs.queues

import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.channels.consumeEach
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.receiveAsFlow
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.selects.select
import kotlinx.coroutines.withContext

/** Channels whose one worker the first request happens to launch. */
object OnChannels {
  private val scope = CoroutineScope(Dispatchers.IO)

  @JvmStatic
  fun main(arguments: Array<String>) {
    served("for") { for (n in it) Turns.step(n) }
    served("each") { it.consumeEach(Turns::step) }
    served("suspending") { for (n in it) { delay(1); Turns.step(n) } }
    served("elsewhere") { for (n in it) withContext(Dispatchers.Default) { Turns.step(n) } }
    served("helper") { while (true) Turns.step(next(it)) }
    served("catching") { while (true) Turns.step(it.receiveCatching().getOrThrow()) }
    served("select") { while (true) select { it.onReceive { n -> Turns.step(n) } } }
    served("flow") { it.receiveAsFlow().collect { n -> Turns.step(n) } }
    served("rendezvous", Channel.RENDEZVOUS) { while (true) Turns.step(it.receive()) }

    val vouchers = Channel<Int>(Channel.UNLIMITED).apply { trySend(0) }
    Turns.take("voucher") { n ->
      Turns.release()
      vouchers.trySend(n)
      runBlocking(Dispatchers.IO) { vouchers.receive(); Turns.step(n) }
    }
    System.exit(0)
  }

  private suspend fun next(channel: Channel<Int>): Int = channel.receive().also { delay(1) }

  private fun served(name: String, capacity: Int = Turns.REQUESTS, worker: suspend (Channel<Int>) -> Unit) {
    val channel = Channel<Int>(capacity)
    Turns.take(name) { n ->
      if (n == 1) scope.launch { worker(channel) }
      if (capacity == Channel.RENDEZVOUS) Turns.release()
      runBlocking { channel.send(n) }
    }
  }
}
