/** Follows a server's requests, from where they begin to their answers. */
package io.tracer.agent.follow.request;
