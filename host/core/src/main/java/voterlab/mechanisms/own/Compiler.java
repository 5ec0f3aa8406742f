package voterlab.mechanisms.own;

import static java.lang.constant.ConstantDescs.CD_Double;
import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_long;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;
import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.events.Run;
import voterlab.input.InputException;
import voterlab.input.Numbers;

/**
 * Turns the trees of a model's events into a subclass of {@link RunOperations}. A node of a tree is a list of an operation and its operands.
 * Python has put the methods that an event calls into its tree. The type of a name covers all that is assigned to it, so the trees are gone
 * through until no type widens any more.
 */
final class Compiler {
    private static final int MOST_PASSES = 200;
    private static final ClassDesc SELF = ClassDesc.of(Compiler.class.getPackageName() + ".CompiledEvents");
    private static final MethodTypeDesc EVENT = MethodTypeDesc.of(CD_void, CD_long, CD_long);
    private static final MethodType CONSTRUCTOR = MethodType.methodType(void.class, Run.class, long[][].class);

    private final ModelCode model;
    private final boolean typesAreWords;
    private final List<Type> variables;
    private boolean hasWidened;
    /** Once the types have settled, a list that is never filled counts as one of numbers. */
    private boolean hasSettled;

    private @Nullable LineError error;
    private Map<String, Local> locals = new LinkedHashMap<>();
    private final Map<String, Label[]> blocks = new HashMap<>();
    private int line;
    /** That of the innermost while loop, or -1. */
    private int whileLine = -1;

    /** A name within an event. Its flag is 0 until it has a value. */
    private static final class Local {
        Type type = Type.UNKNOWN;
        int slot;
        int flag;
    }

    /** What is wrong at a place among the model's lines. */
    static final class LineError extends InputException {
        final int line;

        LineError(int line, @Nullable String problem) {
            super(String.valueOf(problem));
            this.line = line;
        }
    }

    /** How to make the events for a run, and the types of the variables. */
    record Compiled(Constructor<?> constructor, List<Type> variables) {}

    Compiler(ModelCode model, boolean typesAreWords) {
        this.model = model;
        this.typesAreWords = typesAreWords;
        variables = new ArrayList<>(model.variables.stream()
                .map(variable -> term(variable.first()).type())
                .toList());
    }

    Compiled compile() {
        List<Map<String, Local>> scopes = Stream.<Map<String, Local>>generate(LinkedHashMap::new)
                .limit(model.events.size())
                .toList();
        List<Term> bodies = new ArrayList<>();
        int passes = 0;
        do {
            unless(++passes < MOST_PASSES, ModelCode.TOO_LARGE);
            hasWidened = false;
            error = null;
            bodies.clear();
            for (ModelCode.Event event : model.events) {
                locals = scopes.get(bodies.size());
                bodies.add(term(event.body()).discarded());
            }
            if (!hasWidened && !hasSettled) {
                hasSettled = true;
                hasWidened = true;
            }
        } while (hasWidened);
        if (error != null) {
            throw error;
        }
        try {
            byte[] bytes = ClassFile.of().build(SELF, type -> write(type, scopes, bodies));
            Class<?> events =
                    MethodHandles.lookup().defineHiddenClass(bytes, true).lookupClass();
            return new Compiled(events.getDeclaredConstructors()[0], variables);
        } catch (IllegalArgumentException | VerifyError | IllegalAccessException e) {
            throw new InputException(ModelCode.TOO_LARGE, e);
        }
    }

    private void write(ClassBuilder type, List<Map<String, Local>> scopes, List<Term> bodies) {
        MethodTypeDesc constructor = CONSTRUCTOR.describeConstable().orElseThrow();
        type.withSuperclass(Term.RUN)
                .withMethodBody(
                        INIT_NAME,
                        constructor,
                        0,
                        code -> code.aload(0)
                                .aload(1)
                                .aload(2)
                                .invokespecial(Term.RUN, INIT_NAME, constructor)
                                .return_());
        type.withMethodBody("fire", EVENT.insertParameterTypes(0, CD_int), 0, code -> {
            IntStream.range(0, bodies.size())
                    .forEach(event -> code.iload(1)
                            .loadConstant(event)
                            .ifThen(
                                    Opcode.IF_ICMPEQ,
                                    then -> then.aload(0)
                                            .lload(2)
                                            .lload(4)
                                            .invokevirtual(SELF, "event" + event, EVENT)));
            code.return_();
        });
        IntStream.range(0, bodies.size())
                .forEach(event -> type.withMethodBody("event" + event, EVENT, ClassFile.ACC_FINAL, code -> {
                    for (Local local : scopes.get(event).values()) {
                        TypeKind kind = local.type.slot();
                        local.flag = code.allocateLocal(TypeKind.INT);
                        code.iconst_0().istore(local.flag);
                        if (kind != TypeKind.VOID) {
                            local.slot = code.allocateLocal(kind);
                            ConstantDesc zero = kind == TypeKind.LONG
                                    ? (ConstantDesc) 0L
                                    : kind == TypeKind.DOUBLE ? (ConstantDesc) 0.0 : ConstantDescs.NULL;
                            code.loadConstant(zero);
                            if (kind == TypeKind.REFERENCE) {
                                code.checkcast(Term.describe(local.type.carrier()));
                            }
                            code.storeLocal(kind, local.slot);
                        }
                    }
                    bodies.get(event).code().accept(code);
                    code.return_();
                }));
    }

    /** An error counts only if it is still there once the types have settled. */
    private Term term(JsonNode node) {
        try {
            return translate(node.path(0).asText(), node);
        } catch (InputException e) {
            error = error != null ? error : new LineError(line, e.getMessage());
            return Term.UNKNOWN;
        }
    }

    private List<Term> terms(JsonNode node, int from) {
        return node.valueStream().skip(from).map(this::term).toList();
    }

    private Term translate(String operation, JsonNode node) {
        String name = node.path(1).asText();
        return switch (operation) {
            case "int" -> Term.of(Type.INT, Numbers.whole(name, "an int"));
            case "float" -> Term.of(Type.FLOAT, node.path(1).asDouble());
            case "text" -> Term.of(Type.TEXT, name);
            case "argument" -> new Term(Type.INT, code -> code.lload(name.equals("0") ? 1 : 3));
            case "line" -> line(node.path(1).asInt());
            case "parameter" -> model.parameter(name);
            case "constant" -> model.constant(node.path(1).asInt());
            case "do" -> sequence(terms(node, 1));
            case "block" -> block(name, node);
            case "leave" -> leave(name);
            case "end" -> new Term(Type.NOTHING, CodeBuilder::return_);
            case "for", "while" -> loop(operation.equals("while"), node);
            case "get" -> get(name);
            case "unset" -> {
                Local local = local(name);
                yield new Term(Type.NOTHING, code -> code.iconst_0().istore(local.flag));
            }
            case "set", "variable", "setVariable" -> {
                Term done = known(terms(node, 2), operands -> named(operation, name, operands));
                if (operation.equals("set") && node.path(2).path(0).asText().equals("get")) {
                    shareItems(local(name), local(node.path(2).path(1).asText()));
                }
                yield done;
            }
            default -> known(terms(node, 1), operands -> applied(operation, node, operands));
        };
    }

    /** An empty list takes the kind of the items that it is given under another name, as in a method that fills it. */
    private void shareItems(Local alias, Local list) {
        if (list.type.depth() > 0 && list.type.kind() == Type.Kind.UNKNOWN && alias.type.kind() != Type.Kind.INT) {
            list.type = widened(list.type, alias.type, "a list");
        }
    }

    private static Term known(List<Term> operands, Function<List<Term>, Term> result) {
        return operands.stream().anyMatch(one -> one.type().equals(Type.UNKNOWN))
                ? Term.UNKNOWN
                : result.apply(operands);
    }

    private Term named(String operation, String name, List<Term> operands) {
        Term value = operands.getLast();
        if (operation.equals("set")) {
            Local local = local(name);
            Type type = widened(local.type, value.type(), name);
            local.type = type;
            return value.as(type)
                    .then(
                            Type.NOTHING,
                            code -> code.storeLocal(type.slot(), local.slot)
                                    .iconst_1()
                                    .istore(local.flag));
        }
        int number = model.variable(name);
        Term which = Term.of(Type.NOTHING, number);
        Term index = operands.getFirst().asInt();
        if (operation.equals("variable")) {
            Type type = variables.get(number);
            return Term.call(type, "variable", which, index)
                    .then(type, bits(type, "longBitsToDouble", CD_double, CD_long));
        }
        Type type = widened(variables.get(number), value.type(), "self." + name);
        variables.set(number, type);
        return Term.call(
                Type.NOTHING,
                "setVariable",
                which,
                index,
                value.as(type).then(Type.INT, bits(type, "doubleToRawLongBits", CD_long, CD_double)));
    }

    private static Consumer<CodeBuilder> bits(Type type, String method, ClassDesc result, ClassDesc argument) {
        return type.equals(Type.INT)
                ? _ -> {}
                : code -> code.invokestatic(CD_Double, method, MethodTypeDesc.of(result, argument));
    }

    private Term applied(String operation, JsonNode node, List<Term> operands) {
        return switch (operation) {
            case "if" -> branch(operands.get(0), operands.get(1), operands.get(2));
            case "eq", "ne", "lt", "le", "gt", "ge" ->
                operands.get(0).compared(Opcode.valueOf("IF" + operation.toUpperCase(Locale.ROOT)), operands.get(1));
            case "at" ->
                hasSettled || !operands.get(0).type().equals(Type.UNKNOWN.list())
                        ? operands.get(0).at(operands.get(1))
                        : Term.UNKNOWN;
            case "type" -> Term.operation(typesAreWords ? "typeWord" : "typeNumber", operands);
            case "number" -> {
                unless(
                        operands.getFirst().type().isNumeric(),
                        "this needs a number. To add to a list, write items.append(x)");
                yield operands.getFirst();
            }
            case "append", "put" -> {
                Type list = operands.getFirst().type();
                unless(
                        list.depth() > 0 && !list.equals(new Type(Type.Kind.INT, 1)),
                        "only a list can change. Make one with list(...)");
                Type item = operands.getLast().type();
                if (node.path(1).path(0).asText().equals("get")) {
                    Local local = local(node.path(1).path(1).asText());
                    list = widened(local.type, item.list(), "a list");
                    local.type = list;
                }
                unless(
                        list.item()
                                .list()
                                .join(item.list())
                                .equals(Optional.of(list.item().list())),
                        "this list cannot hold " + item);
                Term value = item.isNumeric() ? operands.getLast().as(Type.NUMBER) : operands.getLast();
                yield operation.equals("put")
                        ? Term.call(
                                Type.NOTHING,
                                operation,
                                operands.getFirst(),
                                operands.get(1).asInt(),
                                value)
                        : Term.call(Type.NOTHING, operation, operands.getFirst(), value);
            }
            default -> Term.operation(operation, operands);
        };
    }

    /** Names within methods that an event calls have a number after a dot, and those that Python adds start with one. */
    private static String shown(String name) {
        return name.startsWith(".") ? "this value" : name.replaceFirst("\\.\\d+$", "");
    }

    private Type widened(Type old, Type value, String name) {
        unless(!value.equals(Type.NOTHING), "this has no value to keep");
        Type joined = old.join(value)
                .orElseThrow(() -> new InputException(shown(name) + " takes " + value + " here, and " + old
                        + " elsewhere. Each name and each list keeps to one kind"));
        hasWidened |= !joined.equals(old);
        return joined;
    }

    private Local local(String name) {
        return locals.computeIfAbsent(name, _ -> new Local());
    }

    private Term get(String name) {
        Local local = local(name);
        String problem = name.startsWith(".")
                ? "the method that is called here has returned no value"
                : shown(name) + " has no value yet";
        unless(!local.type.equals(Type.UNKNOWN), problem);
        Term failure = Term.call(Type.NOTHING, "fail", Term.of(Type.TEXT, problem));
        return new Term(local.type, code -> {
            if (!name.startsWith("..")) {
                code.iload(local.flag).ifThen(Opcode.IFEQ, failure.code()::accept);
            }
            code.loadLocal(local.type.slot(), local.slot);
        });
    }

    private Term line(int place) {
        line = place;
        return new Term(Type.NOTHING, code -> code.aload(0).loadConstant(place).putfield(Term.RUN, "line", CD_int));
    }

    /** It has the value of its last part. */
    private static Term sequence(List<Term> parts) {
        return new Term(
                parts.isEmpty() ? Type.NOTHING : parts.getLast().type(),
                code -> IntStream.range(0, parts.size())
                        .forEach(at -> (at < parts.size() - 1 ? parts.get(at).discarded() : parts.get(at))
                                .code()
                                .accept(code)));
    }

    private Term branch(Term test, Term yes, Term no) {
        Type type = yes.type()
                .join(no.type())
                .orElseThrow(() -> new InputException(
                        "this is either " + yes.type() + " or " + no.type() + ", and must be of one kind"));
        Consumer<CodeBuilder> truth = test.truth();
        Term first = yes.as(type);
        Term second = no.as(type);
        return new Term(type, truth.andThen(code -> code.ifThenElse(first.code()::accept, second.code()::accept)));
    }

    private Term block(String name, JsonNode node) {
        Label[] end = new Label[1];
        blocks.put(name, end);
        Term body = sequence(terms(node, 2)).discarded();
        blocks.remove(name);
        return new Term(Type.NOTHING, code -> {
            end[0] = code.newLabel();
            body.code().accept(code);
            code.labelBinding(end[0]);
        });
    }

    private Term leave(String name) {
        Label[] end = Optional.ofNullable(blocks.get(name))
                .orElseThrow(() -> new InputException("there is no block to leave"));
        return new Term(Type.NOTHING, code -> code.goto_(end[0]));
    }

    /** It goes round until it is left. This is the only jump backwards, and it counts its turns. */
    private Term loop(boolean isWhile, JsonNode node) {
        int outer = whileLine;
        whileLine = isWhile ? line : outer;
        Term steps = Term.of(Type.INT, isWhile ? (long) PythonOperations.COSTLY : 1L);
        Term count = Term.call(Type.NOTHING, "spend", steps, Term.of(Type.NOTHING, whileLine >= 0 ? whileLine : line));
        Term body = sequence(terms(node, 1)).discarded();
        whileLine = outer;
        return new Term(Type.NOTHING, code -> {
            Label start = code.newBoundLabel();
            count.code().andThen(body.code()).accept(code);
            code.goto_(start);
        });
    }
}
