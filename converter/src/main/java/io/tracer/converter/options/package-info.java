/**
 * The options that shape a log, shared by the command line and the library. It turns them into a
 * selection and a profile, and neither reads nor writes a log.
 */
package io.tracer.converter.options;
