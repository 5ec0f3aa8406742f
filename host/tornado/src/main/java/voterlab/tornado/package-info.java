/** The device of the tornado engine. It is built only where the SDK is. */
package voterlab.tornado;
