/**
 * Remembers the woven classes and methods by the numbers that their probes pass. It keeps no class
 * loader alive.
 */
package io.tracer.agent.catalog;
