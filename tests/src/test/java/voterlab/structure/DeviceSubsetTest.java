package voterlab.structure;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeModel;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.ArrayLoadInstruction;
import java.lang.classfile.instruction.ConstantInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Rejects, without TornadoVM, the bytecode that it cannot compile or compiles wrongly. See docs/kernels.md. */
class DeviceSubsetTest {
    private static final Set<String> LIBRARY =
            Set.of("java/lang/Math.min", "java/lang/Math.max", "java/lang/Integer.bitCount");
    private static final Set<Opcode.Kind> OBJECTS = EnumSet.of(
            Opcode.Kind.NEW_OBJECT,
            Opcode.Kind.NEW_PRIMITIVE_ARRAY,
            Opcode.Kind.NEW_REF_ARRAY,
            Opcode.Kind.NEW_MULTI_ARRAY,
            Opcode.Kind.FIELD_ACCESS,
            Opcode.Kind.INVOKE_DYNAMIC,
            Opcode.Kind.THROW_EXCEPTION,
            Opcode.Kind.TYPE_CHECK,
            Opcode.Kind.MONITOR);

    @Test
    void theKernelsStayInTheSubset() {
        List<String> classes = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("voterlab.kernels").stream()
                        .filter(type -> !type.getPackageName().endsWith(".vector"))
                        .map(type -> type.getName())
                        .toList();
        assertThat(classes).contains("voterlab.kernels.bits.Sliced", "voterlab.kernels.Philox");
        assertThat(classes.stream().flatMap(name -> faults(name).stream())).isEmpty();
    }

    @Test
    void eachKnownTrapIsCaught() {
        assertThat(faults(Traps.class.getName()))
                .contains(
                        "shift: an unsigned shift",
                        "least: the least or greatest of two longs",
                        "rotate: a call of java/lang/Integer.rotateLeft",
                        "compare: a call of java/lang/Integer.compareUnsigned",
                        "bias: MIN_VALUE, as in an unsigned comparison",
                        "swap: a swap of two variables",
                        "narrow: an array of less than 32 bits",
                        "real: floating point",
                        "length: an array's length, which is compiled in as a constant",
                        "allocate: an object or a field",
                        "recurse: recursion");
    }

    static final class Traps {
        private Traps() {}

        static long shift(long x) {
            return x >>> 3;
        }

        static long least(long x) {
            return Math.min(x, 5);
        }

        static int rotate(int x) {
            return Integer.rotateLeft(x, 3);
        }

        static int compare(int x, int y) {
            return Integer.compareUnsigned(x, y);
        }

        static boolean bias(int x, int y) {
            return x + Integer.MIN_VALUE < y + Integer.MIN_VALUE;
        }

        static int swap(int x, int y) {
            for (int i = 0; i < y; i++) {
                int t = x;
                x = y;
                y = t;
            }
            return x;
        }

        static int narrow(short[] x) {
            return x[0];
        }

        static int real(int x) {
            return (int) (x * 0.5);
        }

        static int length(int[] x) {
            return x.length;
        }

        static int[] allocate(int x) {
            return new int[x];
        }

        static int recurse(int x) {
            return x == 0 ? 0 : recurse(x - 1);
        }
    }

    private static List<String> faults(String className) {
        String path = className.replace('.', '/');
        List<String> faults = new ArrayList<>();
        try (InputStream in = ClassLoader.getSystemResourceAsStream(path + ".class")) {
            for (MethodModel method : ClassFile.of().parse(in.readAllBytes()).methods()) {
                if (method.flags().has(AccessFlag.STATIC)) {
                    String name = method.methodName().stringValue();
                    List<Instruction> code = method.code().stream()
                            .flatMap(CodeModel::elementStream)
                            .filter(Instruction.class::isInstance)
                            .map(Instruction.class::cast)
                            .toList();
                    for (int i = 0; i < code.size(); i++) {
                        fault(code.subList(i, code.size()), path + "." + name + method.methodType())
                                .ifPresent(fault -> faults.add(name + ": " + fault));
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return faults;
    }

    /** What is wrong with the first of the instructions. */
    private static Optional<String> fault(List<Instruction> code, String self) {
        Instruction first = code.getFirst();
        Opcode opcode = first.opcode();
        if (first instanceof InvokeInstruction call) {
            String target = call.owner().asInternalName() + "." + call.name().stringValue();
            if (call.type().stringValue().equals("(JJ)J") && LIBRARY.contains(target)) {
                return Optional.of("the least or greatest of two longs");
            }
            boolean allowed =
                    LIBRARY.contains(target) || target.matches("voterlab/kernels/((?!vector)\\w+/)?\\w+\\.\\w+");
            return Optional.ofNullable(
                    self.equals(target + call.type()) ? "recursion" : allowed ? null : "a call of " + target);
        }
        if (first instanceof ConstantInstruction constant
                && Set.<Object>of(Integer.MIN_VALUE, Long.MIN_VALUE).contains(constant.constantValue())) {
            return Optional.of("MIN_VALUE, as in an unsigned comparison");
        }
        if (first instanceof ArrayLoadInstruction load
                && !Set.of(TypeKind.INT, TypeKind.LONG).contains(load.typeKind())
                && !self.startsWith("voterlab/kernels/Team.get(")) {
            return Optional.of("an array of less than 32 bits");
        }
        if (OBJECTS.contains(opcode.kind())) {
            return Optional.of("an object or a field");
        }
        if (opcode.name().matches("(?!DUP)[FD].*|[IL]2[FD]")) {
            return Optional.of("floating point");
        }
        return switch (opcode) {
            case IUSHR, LUSHR -> Optional.of("an unsigned shift");
            case ARRAYLENGTH -> Optional.of("an array's length, which is compiled in as a constant");
            default -> isSwap(code) ? Optional.of("a swap of two variables") : Optional.empty();
        };
    }

    /** t = x; x = y; y = t. */
    private static boolean isSwap(List<Instruction> code) {
        return code.size() >= 6
                && code.get(0) instanceof LoadInstruction x
                && code.get(1) instanceof StoreInstruction t
                && code.get(2) instanceof LoadInstruction y
                && code.get(3) instanceof StoreInstruction intoX
                && code.get(4) instanceof LoadInstruction fromT
                && code.get(5) instanceof StoreInstruction intoY
                && intoX.slot() == x.slot()
                && fromT.slot() == t.slot()
                && intoY.slot() == y.slot();
    }
}
