/** Runs on a network with a lane for each, and an int for each node. */
package voterlab.kernels.lanes;
