/** Nodes whose rates depend on how long they have held their opinion. */
package voterlab.mechanisms.ageing;
