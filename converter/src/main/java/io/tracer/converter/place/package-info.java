/**
 * Decides the case and the parent of each call, across threads. Start at {@link
 * io.tracer.converter.place.CaseSplitter}. It goes by roles, and knows no library and no format.
 */
package io.tracer.converter.place;
