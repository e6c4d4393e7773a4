/**
 * The same service on several servers. Each listens on the loopback address, prints its port, and
 * answers {@code /tea} and {@code /soup} until its input ends.
 */
package programs.serving;
