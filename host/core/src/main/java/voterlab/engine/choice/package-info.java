/** Turns what the user said of the engine into one. */
package voterlab.engine.choice;
