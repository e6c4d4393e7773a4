/**
 * Draws flows and differences as sequence diagrams, and writes those as Mermaid, PlantUML and
 * Markdown.
 */
package io.tracer.converter.diagram;
