/** The families that give each run a bit, with their tables. */
package voterlab.engine.families.bits;
