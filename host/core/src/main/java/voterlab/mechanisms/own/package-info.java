/** Models that users write as Python classes. Python sends each event as a tree of operations, which is stored as data. {@code Compiler} infers
 * its types and turns it into bytecode that can call nothing but those operations, and {@code EventSchedule} fires the events within a run.
 */
package voterlab.mechanisms.own;
