/**
 * Works out the facts of a class from its class file and its code source. It runs while classes
 * load, so it loads no other class of the application and calls none of its code.
 */
package io.tracer.agent.inspect;
