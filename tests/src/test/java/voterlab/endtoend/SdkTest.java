package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the launcher says of an SDK or a JDK that would not work. The folders have only the files that it looks at. */
class SdkTest {
    private static final String JOB = "simulate --graph complete:n=9 --q 1 --out out";

    @TempDir
    Path folder;

    private Path sdk(String version) throws IOException {
        Path sdk = folder.resolve("R&D sdk");
        Files.createFile(
                Files.createDirectories(sdk.resolve("share/java/tornado")).resolve("tornado-api-" + version + ".jar"));
        Files.writeString(
                sdk.resolve("tornado-argfile.template"), "--module-path .:${TORNADOVM_HOME}/a:${TORNADOVM_HOME}/b\n");
        return sdk;
    }

    private String launcherPart(String commands) throws IOException {
        return Command.in(folder)
                .with("TORNADOVM_HOME", sdk("5.2.0-jdk25").toString())
                .run(
                        "bash",
                        "-euo",
                        "pipefail",
                        "-c",
                        ". \"$0\"; " + commands,
                        Command.HOME.resolve("host/launcher/tornado.sh").toString())
                .succeeded()
                .out();
    }

    @ParameterizedTest
    @CsvSource({
        "25, , , 25.0.2 or later",
        "25.0.1, , , 25.0.2 or later",
        "25.0.2, GRAALVM_VERSION=25, , is GraalVM",
        "25.0.10, , version `GLIBCXX_3.4.32' not found, too old for TornadoVM: it lacks GLIBCXX_3.4.32.",
        "25.0.2, , libnvrtc.so.13 => not found, CUDA back end cannot find libnvrtc.so.13.",
        "25.0.2, , , "
    })
    void eachFaultIsNamed(String version, @Nullable String more, @Nullable String linker, @Nullable String fault)
            throws IOException {
        Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"" + version + "\"\n" + Objects.toString(more, ""));
        Files.writeString(folder.resolve("linker"), Objects.toString(linker, ""));
        String said = launcherPart("ldd() { cat linker; }; sdk_fault \"$TORNADOVM_HOME\" .");
        assertThat(said).contains(Objects.toString(fault, "")).hasLineCount(fault == null ? 0 : 1);
    }

    @Test
    void ourCommonsMathComesFirstAndAnAmpersandInThePathStaysAsItIs() throws IOException {
        String sdk = "\"" + folder.resolve("R&D sdk") + "\"";
        assertThat(launcherPart("tornado_flags '/a.jar:/R&D/commons-math3-3.6.1.jar:/b.jar'"))
                .startsWith("--module-path \"/R&D/commons-math3-3.6.1.jar\":" + sdk + "/a:" + sdk + "/b\n");
    }

    @Test
    void ptxIsRefusedAndCudaMayUseNativeCode() throws IOException {
        String library = "touch \"$TORNADOVM_HOME\"/lib/libtornado-";
        String check = ".so; sdk_fault \"$TORNADOVM_HOME\" .; ";
        assertThat(launcherPart("mkdir \"$TORNADOVM_HOME/lib\"; " + library + "ptx" + check + library + "cuda" + check
                        + "tornado_flags /commons-math3-3.jar"))
                .containsOnlyOnce("assembler rejects")
                .contains("--enable-native-access=tornado.drivers.cuda");
    }

    @Test
    void anotherVersionStopsOnlyWhatAsksForTheGpu() throws IOException {
        String sdk = sdk("5.2.0-jdk21").toString();
        Command.Outcome refused = Command.in(folder).with("TORNADOVM_HOME", sdk).voterlab(JOB + " --engine tornado");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("no device to run on: The TornadoVM in", "5.2.0-jdk25-opencl");
        assertThat(Command.in(folder)
                        .with("TORNADOVM_HOME", sdk)
                        .voterlab(JOB)
                        .succeeded()
                        .err())
                .contains("going on without a GPU", "cpu engine");
    }
}
