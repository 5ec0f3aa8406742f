/** Notes and progress for the user. */
package voterlab.progress;
