/** The kernels on an accelerator. Only the separate module that drives it knows TornadoVM. */
package voterlab.engine.gpu;
