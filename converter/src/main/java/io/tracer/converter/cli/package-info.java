/** The command line: commands, files, messages and exit codes. Nothing else depends on it. */
package io.tracer.converter.cli;
