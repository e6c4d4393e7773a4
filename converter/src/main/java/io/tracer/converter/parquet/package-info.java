/**
 * Writes a log as Parquet. The encoders and the metadata are parquet-java's. Its file writer is not
 * used, since that needs Hadoop's classes and native compressors, which are several times the size
 * of the whole converter.
 */
package io.tracer.converter.parquet;
