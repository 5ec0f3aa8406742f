/** Hands the runs of a sweep to the threads of an engine. */
package voterlab.campaign.scheduling;
