/** What a model can have beyond its table of rates. Each mechanism has a folder, and {@link voterlab.mechanisms.Mechanisms} lists them. */
package voterlab.mechanisms;
