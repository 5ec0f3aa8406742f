/** Pair approximations and approximate master equations on networks. */
package voterlab.theory.pair;
