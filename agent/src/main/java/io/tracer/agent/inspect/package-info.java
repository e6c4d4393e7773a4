/**
 * Works out the facts of a class from its class file and its code source. It runs while classes
 * load, so it loads no other class of the application. It calls none of the application's code
 * either, except to ask a class loader for a class file.
 */
package io.tracer.agent.inspect;
