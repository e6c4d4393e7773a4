/**
 * Turns what drivers and clients report into external steps: names them, keeps secrets out of them,
 * and records them as calls. It knows no library.
 */
package io.tracer.agent.step;
