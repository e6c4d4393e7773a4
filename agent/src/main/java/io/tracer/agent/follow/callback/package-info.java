/**
 * Follows a lambda or an object of own code through any library, with no hook in that library. Both
 * ends are in own code: the call that <em>gives</em> the object away, and the method that the
 * library <em>fires</em>.
 *
 * <p>Each giving is a task. If one giver has left the object, {@code SoleGiver} judges a firing.
 * Several can have left the very same object, as with a lambda that captures nothing, and then
 * {@code RivalGivers} does. {@code HotGiving} keeps a loop that makes lambdas cheap.
 */
package io.tracer.agent.follow.callback;
