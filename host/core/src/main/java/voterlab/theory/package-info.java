/** The predictions. Each declares the features of the model that it covers, and refuses the others. */
package voterlab.theory;
