package dev.simoom.proto.v1;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.TextFormat;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Today's contract holds all that the copy in src/test/released does. That copy is never edited. */
class ReleasedContractTest {
    private static final FileDescriptorSet TODAY = FileDescriptorSet.newBuilder()
            .addAllFile(Stream.of(Envelope.getDescriptor(), RunStatus.getDescriptor())
                    .flatMap(message -> withImports(message.getFile()))
                    .distinct()
                    .map(FileDescriptor::toProto)
                    .toList())
            .build();

    @Test
    void nothingReleasedIsRemovedRenamedOrRetyped() throws IOException {
        assertThat(broken(TODAY)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            field \\{ name: "case_text"[^}]*} |                   | case_text
            "case_text"                       | "text"            | case_text
            ("case_text" number:) \\d+        | $1 999            | case_text
            ("case_text"[^}]*)TYPE_STRING     | $1TYPE_BYTES      | case_text
            ("case_text"[^}]*)LABEL_OPTIONAL  | $1LABEL_REPEATED  | case_text
            ("heartbeat"[^}]*)oneof_index: 0  | $1                | heartbeat
            "ROLE_FLUID"                      | "ROLE_SOLVER"     | ROLE_FLUID
            name: "StatusRequest"             | name: "Request"   | StatusRequest
            "GetStatus"                       | "Status"          | GetStatus
            server_streaming: true            |                   | WatchSteps
            dev.simoom.proto.v1               | dev.simoom.wire   | java_package
            """)
    void aBreakIsNamed(String from, String to, String named) throws IOException {
        assertThat(broken(edited(from, to == null ? "" : to))).anyMatch(fact -> fact.contains(named));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name: "Welcome"    | $0 field { name: "extra" number: 999 type: TYPE_DOUBLE }
            name: "Role"       | $0 value { name: "ROLE_EXTRA" number: 999 }
            name: "Monitor"    | $0 method { name: "Extra" }
            syntax: "proto3"   | $0 message_type { name: "Extra" }
            """)
    void anAdditionIsAllowed(String from, String to) throws IOException {
        assertThat(broken(edited(from, to))).isEqualTo(broken(TODAY));
    }

    private static FileDescriptorSet edited(String from, String to) throws IOException {
        String text = TextFormat.printer().printToString(TODAY).replaceAll("\\s+", " ");
        assertThat(text).containsPattern(from);
        return TextFormat.parse(text.replaceAll(from, to), FileDescriptorSet.class);
    }

    private static Set<String> broken(FileDescriptorSet contract) throws IOException {
        try (InputStream released = ReleasedContractTest.class.getResourceAsStream("/released.binpb")) {
            Set<String> facts = facts(FileDescriptorSet.parseFrom(released));
            facts.removeAll(facts(contract));
            return facts;
        }
    }

    /** One line for each thing that a client, or code generated for it, depends on. */
    private static Set<String> facts(FileDescriptorSet contract) {
        Set<String> facts = new TreeSet<>();
        for (FileDescriptorProto file : contract.getFileList()) {
            String scope = file.getName() + ": " + file.getPackage();
            facts.add(scope + " is " + file.getSyntax() + ", java_package "
                    + file.getOptions().getJavaPackage() + ", java_multiple_files "
                    + file.getOptions().getJavaMultipleFiles());
            addTypes(scope, file.getMessageTypeList(), file.getEnumTypeList(), facts);
            file.getServiceList()
                    .forEach(service -> service.getMethodList()
                            .forEach(method -> facts.add(scope + "." + service.getName() + "/" + method.getName()
                                    + " takes "
                                    + (method.getClientStreaming() ? "stream " : "") + method.getInputType()
                                    + ", returns "
                                    + (method.getServerStreaming() ? "stream " : "") + method.getOutputType())));
        }
        return facts;
    }

    private static void addTypes(
            String scope, List<DescriptorProto> messages, List<EnumDescriptorProto> enums, Set<String> facts) {
        enums.forEach(type -> type.getValueList()
                .forEach(value ->
                        facts.add(scope + "." + type.getName() + "." + value.getName() + " = " + value.getNumber())));
        for (DescriptorProto message : messages) {
            String name = scope + "." + message.getName();
            facts.add(name);
            for (FieldDescriptorProto field : message.getFieldList()) {
                String oneof = field.hasOneofIndex()
                        ? " in " + message.getOneofDecl(field.getOneofIndex()).getName()
                        : "";
                facts.add(name + "." + field.getName() + " = " + field.getNumber() + " " + field.getLabel() + " "
                        + field.getType() + " " + field.getTypeName() + oneof);
            }
            addTypes(name, message.getNestedTypeList(), message.getEnumTypeList(), facts);
        }
    }

    private static Stream<FileDescriptor> withImports(FileDescriptor file) {
        return Stream.concat(
                Stream.of(file), file.getDependencies().stream().flatMap(ReleasedContractTest::withImports));
    }
}
