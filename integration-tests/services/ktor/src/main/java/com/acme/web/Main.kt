@file:JvmName("Main")

package com.acme.web

import com.acme.steps.Steps
import io.ktor.server.application.*
import io.ktor.server.engine.embeddedServer
import io.ktor.server.netty.Netty
import io.ktor.server.response.respondText
import io.ktor.server.routing.get
import io.ktor.server.routing.routing
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.delay
import kotlinx.coroutines.withContext

fun main() {
    embeddedServer(Netty, 0, "127.0.0.1", module = Application::module).start(wait = true)
}

fun Application.module() {
    routing {
        get("/orders/{n}") {
            val n = Steps.check(call.parameters["n"])
            delay(20)
            withContext(Dispatchers.IO) { Steps.reserve(n) }
            call.respondText(Steps.confirm(n))
        }
    }
}
