/** The one scheduler, and the journals, shards and Slurm jobs that let its work be split and resumed. */
package voterlab.campaign;
