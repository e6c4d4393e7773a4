/**
 * Steps of the build, which are not packaged. Resolving advice takes Byte Buddy hundreds of classes
 * and a quarter of a second, which no traced JVM should have to spend.
 */
package io.tracer.agent.template;
