/** Reading the text, numbers and JSON that users give, with errors that name the cause. */
package voterlab.input;
