/** Times to extinction that no simulation could wait for, by forward flux sampling. */
package voterlab.rare;
