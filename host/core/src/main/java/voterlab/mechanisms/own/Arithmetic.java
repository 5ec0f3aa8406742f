package voterlab.mechanisms.own;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.FastMath;
import voterlab.input.InputException;
import voterlab.input.Numbers;

/**
 * Python's arithmetic, with ints of 64 bits. Each public method is an operation of the tree. One whose name ends in Mixed is for operands
 * that are held as doubles and may be ints. StrictMath gives every machine the same bits.
 */
final class Arithmetic {
    /** Up to here, a double holds every int. */
    private static final long EXACT = 1L << 53;

    private static final String BY_ZERO = "division by zero";

    private Arithmetic() {}

    /** As {@link InputException#unless}, which the JVM never inlines because its class is an exception. */
    static void require(boolean condition, String problem) {
        if (!condition) {
            throw new InputException(problem);
        }
    }

    public static long add(long a, long b) {
        return Math.addExact(a, b);
    }

    public static double add(double a, double b) {
        return a + b;
    }

    static double addMixed(double a, double b) {
        return mixed(a + b, a, b);
    }

    public static long sub(long a, long b) {
        return Math.subtractExact(a, b);
    }

    public static double sub(double a, double b) {
        return a - b;
    }

    static double subMixed(double a, double b) {
        return mixed(a - b, a, b);
    }

    public static long mul(long a, long b) {
        return Math.multiplyExact(a, b);
    }

    public static double mul(double a, double b) {
        return a * b;
    }

    static double mulMixed(double a, double b) {
        return mixed(a * b, a, b);
    }

    /** Refuses a result that may be an int which has been rounded. */
    static double mixed(double result, double a, double b) {
        if (Math.abs(result) >= EXACT && Math.max(Math.abs(a), Math.abs(b)) < EXACT && a % 1 == 0 && b % 1 == 0) {
            exact(Long.MAX_VALUE);
        }
        return result;
    }

    /** An int as a {@link Type#NUMBER}. */
    static double exact(long a) {
        require(
                a < EXACT && a > -EXACT,
                "overflow: a whole number must be within 2**53 in a list, in a power, and where it meets a parameter or a name"
                        + " that also takes floats. If a float is meant, write float(x) or 1.0");
        return (double) a;
    }

    /** A {@link Type#NUMBER} as an int. */
    static long whole(double a) {
        long whole = (long) a;
        if ((double) whole != a || Math.abs(a) >= EXACT) {
            throw new InputException("a whole number is needed, not " + a);
        }
        return whole;
    }

    public static double div(long a, long b) {
        require(b != 0, BY_ZERO);
        return (a | b) >>> 53 == 0 || (Math.abs(a) | Math.abs(b)) >>> 53 == 0
                ? (double) a / (double) b
                : BigDecimal.valueOf(a)
                        .divide(BigDecimal.valueOf(b), new MathContext(80))
                        .doubleValue();
    }

    public static double div(double a, double b) {
        require(b != 0, BY_ZERO);
        return a / b;
    }

    public static long floordiv(long a, long b) {
        require(b != 0, BY_ZERO);
        return Math.floorDivExact(a, b);
    }

    public static double floordiv(double a, double b) {
        double rest = a % b;
        double quotient = div(a - rest, b) - (rest != 0 && (rest < 0) != (b < 0) ? 1 : 0);
        double floor = Math.floor(quotient);
        return quotient - floor > 0.5 ? floor + 1 : floor;
    }

    public static long mod(long a, long b) {
        require(b != 0, BY_ZERO);
        return Math.floorMod(a, b);
    }

    public static double mod(double a, double b) {
        require(b != 0, BY_ZERO);
        double rest = a % b;
        return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
    }

    /** Where the exponent is surely not negative. */
    public static long power(long a, long b) {
        return Math.powExact(a, (int) Math.min(b, 64 + (b & 1)));
    }

    public static double power(double a, double b) {
        require(a != 0 || !(b < 0) || Double.isInfinite(b), BY_ZERO);
        return a == 1 || (a == -1 && Double.isInfinite(b)) ? 1 : defined("the power", StrictMath.pow(a, b), a, b);
    }

    static double powerMixed(double a, double b) {
        return mixed(power(a, b), a, b);
    }

    public static long neg(long a) {
        return Math.negateExact(a);
    }

    public static double neg(double a) {
        return -a;
    }

    public static long abs(long a) {
        return Math.absExact(a);
    }

    public static double abs(double a) {
        return Math.abs(a);
    }

    public static long bitand(long a, long b) {
        return a & b;
    }

    public static long bitor(long a, long b) {
        return a | b;
    }

    public static long bitxor(long a, long b) {
        return a ^ b;
    }

    public static long lshift(long a, long b) {
        require(b >= 0, "a shift cannot be negative");
        return a == 0 ? 0 : mul(a, power(2, b));
    }

    public static long rshift(long a, long b) {
        require(b >= 0, "a shift cannot be negative");
        return a >> Math.min(b, 63);
    }

    public static double real(double a) {
        return a;
    }

    /** {@code how} is trunc, floor, ceil or round. */
    public static long rounded(String how, long a) {
        return a;
    }

    public static long rounded(String how, double a) {
        require(a >= -0x1p63 && a < 0x1p63, "overflow: this float is no whole number of 64 bits");
        return (long)
                switch (how) {
                    case "floor" -> Math.floor(a);
                    case "ceil" -> Math.ceil(a);
                    case "round" -> Math.rint(a);
                    default -> a;
                };
    }

    public static long comb(long n, long k) {
        require(n >= 0 && k >= 0, "math.comb takes no negative number");
        return k > n ? 0 : CombinatoricsUtils.binomialCoefficient(Math.toIntExact(n), (int) k);
    }

    public static long factorial(long n) {
        require(n >= 0, "math.factorial takes no negative number");
        return CombinatoricsUtils.factorial(Math.toIntExact(n));
    }

    /** A function of Python's math. Those of one argument ignore b. */
    public static double math(String name, double a, double b) {
        double value =
                switch (name) {
                    case "exp" -> StrictMath.exp(a);
                    case "expm1" -> StrictMath.expm1(a);
                    case "log" -> StrictMath.log(a);
                    case "log1p" -> StrictMath.log1p(a);
                    case "log10" -> StrictMath.log10(a);
                    case "log2" ->
                        Math.getExponent(a) + StrictMath.log(Math.scalb(a, -Math.getExponent(a))) / StrictMath.log(2);
                    case "sqrt" -> Math.sqrt(a);
                    case "sin" -> StrictMath.sin(a);
                    case "cos" -> StrictMath.cos(a);
                    case "tan" -> StrictMath.tan(a);
                    case "asin" -> StrictMath.asin(a);
                    case "acos" -> StrictMath.acos(a);
                    case "atan" -> StrictMath.atan(a);
                    case "sinh" -> StrictMath.sinh(a);
                    case "cosh" -> StrictMath.cosh(a);
                    case "tanh" -> StrictMath.tanh(a);
                    case "atanh" -> FastMath.atanh(a);
                    case "erf" -> Erf.erf(a);
                    case "erfc" -> Erf.erfc(a);
                    case "gamma" -> Gamma.gamma(a);
                    case "fabs" -> Math.abs(a);
                    case "atan2" -> StrictMath.atan2(a, b);
                    case "hypot" -> StrictMath.hypot(a, b);
                    case "copysign" -> Math.copySign(a, b);
                    case "fmod" -> a % b;
                    default -> throw new IllegalArgumentException(name);
                };
        return defined(name, value, a, b);
    }

    private static double defined(String what, double value, double a, double b) {
        if (!Double.isFinite(value)
                && (Double.isNaN(value)
                        ? !Double.isNaN(a) && !Double.isNaN(b)
                        : Double.isFinite(a) && Double.isFinite(b))) {
            throw new InputException(what + " of " + Numbers.show(a) + " is not defined, or overflows");
        }
        return value;
    }

    /** 1 or 0. It takes no jump, since it is often summed over neighbours. */
    static long differ(long a, long b) {
        return ((a ^ b) | -(a ^ b)) >>> 63;
    }

    /** Has the sign of a - b, which is exact however large the int is. */
    static double difference(long a, double b) {
        return (double) a != b ? (double) a - b : b >= 0x1p63 ? -1 : Long.compare(a, (long) b);
    }

    static double difference(double a, long b) {
        return -difference(b, a);
    }
}
