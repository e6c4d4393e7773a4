/** How every part of the converter writes JSON. It depends on nothing else in the converter. */
package io.tracer.converter.json;
