/** The host side of the Python package, embedded or as a server. It holds no physics. */
package voterlab.python;
