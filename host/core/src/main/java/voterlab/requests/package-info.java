/** Turns the JSON requests of the command line and of Python into typed values. */
package voterlab.requests;
