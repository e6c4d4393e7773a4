/**
 * Puts hooks where {@code Advice} cannot reach: at call sites, and into the classes of lambdas.
 * Each kind of site has a class, and {@code SiteWeaver} applies them after the probes and the
 * advice.
 */
package io.tracer.agent.weave.site;
