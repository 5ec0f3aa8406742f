/** The keys of the random streams that the host draws from. */
package voterlab.random;
