/** The integrator that the approximations share. */
package voterlab.theory.ode;
