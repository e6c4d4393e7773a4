package orders

import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.yield

open class Item(val count: Int = 1) {
    init {
        require(count > 0) { "no order of $count" }
    }
}

// A try inside the arguments of super() makes the compiler keep the unfinished object in a local.
class Parcel(text: String) : Item(try { text.toInt() } catch (_: NumberFormatException) { 2 })

fun price(count: Int = 2, each: Long = 3): Long = count * each

fun `refuse a bad order`() {
    try {
        Parcel("-1")
    } catch (refused: IllegalArgumentException) {
        println(refused.message)
    }
}

suspend fun ship(order: Int): Int {
    try {
        yield()
        return order * 10
    } finally {
        println("shipped $order")
    }
}

fun closeTheShop() = println("closed")

fun main() {
    println(price() + Item().count + Parcel("some").count)
    `refuse a bad order`()
    println(sequence { yield(1); yieldAll(2..3) }.toList())
    "receipt".reader().use { println(it.readText()) }
    runBlocking {
        println((1..3).map { async { ship(it) } }.awaitAll())
        val waiting = launch(start = CoroutineStart.UNDISPATCHED) {
            try {
                awaitCancellation()
            } finally {
                println("cancelled")
            }
        }
        waiting.cancelAndJoin()
    }
    closeTheShop()
}
