/**
 * A program that hands work from thread to thread in every way that the agent follows, and knows
 * whose work each piece is. It starts at {@link programs.handoffs.RandomHandOffs}.
 */
package programs.handoffs;
