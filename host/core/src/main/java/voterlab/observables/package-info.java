/** What is measured in runs, and its exact sums. Nothing here touches a file. */
package voterlab.observables;
