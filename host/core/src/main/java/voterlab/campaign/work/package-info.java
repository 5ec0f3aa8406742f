/** Unfinished work: the journals and checkpoints in which runs wait for their tables. */
package voterlab.campaign.work;
