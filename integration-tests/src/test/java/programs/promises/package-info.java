/**
 * A library that the agent has never heard of. Tests put it into a jar, so that it is no own code.
 */
package programs.promises;
