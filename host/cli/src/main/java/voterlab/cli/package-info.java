/** The command line. It builds requests, and holds no physics. */
package voterlab.cli;
