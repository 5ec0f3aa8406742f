/** Nodes that move a link in place of changing their opinion. */
package voterlab.mechanisms.rewiring;
