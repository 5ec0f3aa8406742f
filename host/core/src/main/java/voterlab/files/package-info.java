/** Where output goes: a file that is written whole or not at all, and temporary folders. */
package voterlab.files;
