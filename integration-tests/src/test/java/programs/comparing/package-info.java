/** Programs whose runs differ in ways that are no change of behaviour. */
package programs.comparing;
