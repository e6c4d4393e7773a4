/**
 * The options that choose calls, and their verdict on each method and thread. It places no call in
 * a case.
 */
package io.tracer.converter.select;
