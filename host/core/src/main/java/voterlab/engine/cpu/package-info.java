/** The kernels on JVM threads, with their Vector API variants where those are faster. */
package voterlab.engine.cpu;
