/** The model written down plainly, in doubles. A new model goes here first. */
package voterlab.engine.reference;
