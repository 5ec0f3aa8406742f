/** The door for Java programs: {@link voterlab.Simulation} carries out an experiment. */
package voterlab;
