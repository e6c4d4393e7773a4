/** Requests that leave callbacks with libraries, and send items through streams that they share. */
package programs.callbacks;
