/** The list of all kernels, through which a device launches them. */
package voterlab.kernels.launch;
