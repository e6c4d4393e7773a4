/** Tests to trace, for three frameworks. Some fail on purpose, and the build runs none itself. */
package programs.testing;
