/** The host code that all kernel families and devices share: clocks, buffers, legs and censuses. */
package voterlab.engine.ticks;
