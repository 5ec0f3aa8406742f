/** The benchmark, and the peers that it races against. */
package voterlab.bench;
