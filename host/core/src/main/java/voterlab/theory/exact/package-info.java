/** Master equations, solved exactly where their states fit. */
package voterlab.theory.exact;
