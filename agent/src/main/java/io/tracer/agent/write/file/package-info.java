/**
 * Names, claims and deletes the files on disk, and speaks on standard error. It knows nothing of
 * what the files hold.
 */
package io.tracer.agent.write.file;
