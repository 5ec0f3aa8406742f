/** Checks that an experiment can be carried out, with rough estimates of how long its runs take. */
package voterlab.model.limits;
