package voterlab.mechanisms.own;

import static voterlab.input.InputException.unless;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.input.InputException;
import voterlab.input.TextFile;

/** A part of the tree with its type, and the code that leaves its value on the stack. */
record Term(Type type, Consumer<CodeBuilder> code) {
    static final Term UNKNOWN = new Term(Type.UNKNOWN, _ -> {});
    static final ClassDesc RUN = describe(RunOperations.class);

    /** Where operands are ints or floats as it happens, so is the result of these. */
    private static final Set<String> KEEP_INTS =
            Set.of("add", "sub", "mul", "floordiv", "mod", "pow", "power", "neg", "abs");

    /** By name, with those for ints first. The tree can name the public ones, and no others. */
    private static final Map<String, List<Method>> METHODS = Stream.of(
                    Arithmetic.class, PythonOperations.class, RunOperations.class)
            .flatMap(owner -> Stream.of(owner.getDeclaredMethods()))
            .sorted(Comparator.comparing(Method::toString).reversed())
            .sorted(Comparator.comparing(
                    method -> List.of(method.getParameterTypes()).contains(double.class)))
            .collect(Collectors.groupingBy(Method::getName));

    static ClassDesc describe(Class<?> type) {
        return type.describeConstable().orElseThrow();
    }

    static Term of(Type type, ConstantDesc value) {
        return new Term(type, code -> code.loadConstant(value));
    }

    Term then(Type result, Consumer<CodeBuilder> more) {
        return new Term(result, code.andThen(more));
    }

    /** Without its value. */
    Term discarded() {
        int width = type.slot().slotSize();
        return width == 0 ? this : then(Type.NOTHING, width == 1 ? CodeBuilder::pop : CodeBuilder::pop2);
    }

    /** As a type that covers its own. */
    Term as(Type wider) {
        if (!type.equals(Type.INT) || wider.equals(Type.INT)) {
            return new Term(wider, code);
        }
        return wider.equals(Type.FLOAT) ? then(wider, CodeBuilder::l2d) : call(wider, "exact", this);
    }

    Term asInt() {
        if (!type.equals(Type.INT) && !type.equals(Type.NUMBER)) {
            throw new InputException("a whole number is needed, and this is " + type
                    + (type.equals(Type.FLOAT) ? ". Write int(...), or divide with //" : ""));
        }
        return type.equals(Type.INT) ? this : call(Type.INT, "whole", this);
    }

    /** An int of the JVM that is 0 where Python takes it for false. */
    Consumer<CodeBuilder> truth() {
        unless(!type.equals(Type.NOTHING), "this has no value");
        if (type.equals(Type.TEXT)) {
            return code.andThen(out ->
                    out.invokevirtual(ConstantDescs.CD_String, "length", MethodTypeDesc.of(ConstantDescs.CD_int)));
        }
        Term number = type.depth() > 0 ? call(Type.INT, "size", this) : this;
        return number.code.andThen(
                number.type.equals(Type.INT)
                        ? out -> out.lconst_0().lcmp()
                        : out -> out.dconst_0().dcmpl());
    }

    /** 1 or 0. {@code holds} is the jump that is taken where the comparison of this with the other is true. */
    Term compared(Opcode holds, Term other) {
        boolean areWords = type.equals(Type.TEXT)
                && other.type.equals(Type.TEXT)
                && (holds == Opcode.IFEQ || holds == Opcode.IFNE);
        unless(
                areWords || (type.isNumeric() && other.type.isNumeric()),
                type + " cannot be compared so with " + other.type);
        Consumer<CodeBuilder> both = type.carrier() == other.type.carrier()
                ? code.andThen(other.code)
                : call(Type.FLOAT, "difference", this, other).code.andThen(CodeBuilder::dconst_0);
        Opcode jump = !areWords ? holds : holds == Opcode.IFEQ ? Opcode.IF_ACMPEQ : Opcode.IF_ACMPNE;
        if (type.equals(Type.INT) && other.type.equals(Type.INT) && (holds == Opcode.IFEQ || holds == Opcode.IFNE)) {
            Term differ = call(Type.INT, "differ", this, other);
            return holds == Opcode.IFNE
                    ? differ
                    : differ.then(Type.INT, out -> out.lconst_1().lxor());
        }
        return new Term(Type.INT, both.andThen(out -> {
            if (type.equals(Type.INT) && other.type.equals(Type.INT)) {
                out.lcmp();
            } else if (!areWords) {
                // A comparison with NaN must be false.
                out.with(OperatorInstruction.of(
                        holds == Opcode.IFLT || holds == Opcode.IFLE ? Opcode.DCMPG : Opcode.DCMPL));
            }
            out.ifThenElse(jump, CodeBuilder::lconst_1, CodeBuilder::lconst_0);
        }));
    }

    /** The item at an index that is in range. */
    Term at(Term index) {
        unless(type.depth() > 0, "a sequence is needed, and this is " + type);
        Type item = type.item();
        String getter = item.equals(Type.INT) ? "whole" : item.isNumeric() ? "real" : "object";
        ClassDesc result = describe(item.isNumeric() ? item.carrier() : Object.class);
        return then(item, index.asInt().code.andThen(out -> {
            out.invokeinterface(describe(Sequence.class), getter, MethodTypeDesc.of(result, ConstantDescs.CD_long));
            if (!item.isNumeric()) {
                out.checkcast(describe(item.carrier()));
            }
        }));
    }

    /** The method of this name that takes just these types. An int of the JVM is a term without a type. */
    static Term call(Type result, String name, Term... operands) {
        Method found = METHODS.getOrDefault(name, List.of()).stream()
                .filter(method -> fits(
                        method,
                        List.of(operands),
                        (type, wanted) ->
                                wanted.isAssignableFrom(type.equals(Type.NOTHING) ? int.class : type.carrier())))
                .findFirst()
                .orElseThrow(() -> misfit(List.of(operands)));
        boolean isStatic = Modifier.isStatic(found.getModifiers());
        MethodTypeDesc signature = MethodType.methodType(found.getReturnType(), found.getParameterTypes())
                .describeConstable()
                .orElseThrow();
        return new Term(result, code -> {
            if (!isStatic) {
                code.aload(0);
            }
            Stream.of(operands).forEach(operand -> operand.code.accept(code));
            code.invoke(
                    isStatic ? Opcode.INVOKESTATIC : Opcode.INVOKEVIRTUAL,
                    isStatic ? describe(Arithmetic.class) : RUN,
                    name,
                    signature,
                    false);
            if (found.getReturnType() == boolean.class) {
                code.i2l();
            }
        });
    }

    private static boolean fits(Method method, List<Term> operands, BiPredicate<Type, Class<?>> test) {
        Class<?>[] wanted = method.getParameterTypes();
        return wanted.length == operands.size()
                && IntStream.range(0, wanted.length).allMatch(at -> test.test(operands.get(at).type, wanted[at]));
    }

    private static InputException misfit(List<Term> operands) {
        return new InputException("this cannot be done with "
                + operands.stream().map(one -> one.type.toString()).collect(Collectors.joining(" and ")));
    }

    /** An operation of the tree, with its operands converted as Python would. */
    static Term operation(String name, List<Term> operands) {
        List<Method> allowed = METHODS.getOrDefault(name, List.of()).stream()
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .toList();
        unless(!allowed.isEmpty(), "this release has no operation " + TextFile.quote(name));
        BiPredicate<Type, Class<?>> widens =
                (type, wanted) -> type.carrier() == wanted || (type.isNumeric() && wanted == double.class);
        Method method = Stream.of(widens, widens.or((type, wanted) -> type.isNumeric() && wanted == long.class))
                .flatMap(test -> allowed.stream().filter(one -> fits(one, operands, test)))
                .findFirst()
                .orElseThrow(() -> misfit(operands));
        boolean isMixed = method.getReturnType() == double.class
                && KEEP_INTS.contains(name)
                && operands.stream().noneMatch(one -> one.type.equals(Type.FLOAT));
        Type real = isMixed ? Type.NUMBER : Type.FLOAT;
        Term[] converted = new Term[operands.size()];
        Arrays.setAll(converted, at -> {
            Class<?> wanted = method.getParameterTypes()[at];
            Term operand = operands.get(at);
            return wanted == long.class ? operand.asInt() : wanted == double.class ? operand.as(real) : operand;
        });
        unless(
                !name.equals("count") || operands.get(1).type.item().isNumeric(),
                "self.count needs a sequence of nodes");
        return call(
                resultOf(method, operands, real),
                isMixed && METHODS.containsKey(name + "Mixed") ? name + "Mixed" : name,
                converted);
    }

    private static Type resultOf(Method method, List<Term> operands, Type real) {
        PythonOperations.Gives declared = method.getAnnotation(PythonOperations.Gives.class);
        if (declared != null) {
            return new Type(declared.kind(), declared.depth());
        }
        return switch (method.getReturnType().getSimpleName()) {
            case "void" -> Type.NOTHING;
            case "double" -> real;
            case "String" -> Type.TEXT;
            case "Sequence" ->
                operands.stream()
                        .map(Term::type)
                        .filter(type -> type.depth() > 0)
                        .map(type -> type.kind() == Type.Kind.UNKNOWN
                                ? type
                                : type.item().list())
                        .reduce((one, other) -> one.join(other).orElseThrow(() -> misfit(operands)))
                        .orElseThrow();
            default -> Type.INT;
        };
    }
}
