package dev.simoom.core.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.simoom.core.input.Document;
import dev.simoom.core.input.InputException;
import dev.simoom.core.keys.ReferenceWriter;
import dev.simoom.core.keys.SchemaWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Keeps docs/case.schema.json and docs/keys.md up to date, and checks that the schema agrees with the reader. */
class CaseSchemaTest {
    private static final Path ROOT = Path.of(System.getProperty("simoom.root"));
    private static final JsonMapper JSON = new JsonMapper();
    private static final JsonNode SCHEMA = JSON.readTree(SchemaWriter.write(CaseKeys.ROOT));
    private static final Schema VALIDATOR =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(SCHEMA);

    private static JsonNode load(String yaml) {
        return JSON.valueToTree(new Load(LoadSettings.builder()
                        .setSchema(new CoreSchema())
                        .setMaxAliasesForCollections(1000)
                        .build())
                .loadFromString(yaml));
    }

    private static List<Path> yamlFiles(String folder) throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void theSchemaFileIsUpToDate() throws IOException {
        requireCurrent("docs/case.schema.json", SchemaWriter.write(CaseKeys.ROOT));
    }

    @Test
    void theReferenceIsUpToDate() throws IOException {
        requireCurrent("docs/keys.md", ReferenceWriter.write(CaseKeys.ROOT));
    }

    private static void requireCurrent(String name, String text) throws IOException {
        Path file = ROOT.resolve(name);
        if (Boolean.getBoolean("simoom.update")) {
            Files.writeString(file, text);
        }
        assertThat(Files.readString(file).lines().toList())
                .withFailMessage(
                        "%s differs from the declared keys. Rewrite it with:%n"
                                + "mvn test -pl core -Dtest=CaseSchemaTest -Dsimoom.update=true",
                        name)
                .isEqualTo(text.lines().toList());
    }

    @Test
    void everyExampleIsValid() throws IOException {
        int cases = 0;
        for (Path file : yamlFiles("examples")) {
            JsonNode example = load(Files.readString(file));
            boolean study = example.has("design");
            assertThat(VALIDATOR.validate(example).isEmpty())
                    .as("%s: %s", file, VALIDATOR.validate(example))
                    .isNotEqualTo(study);
            cases += study ? 0 : 1;
        }
        assertThat(cases).isGreaterThan(9);
    }

    @Test
    void theSamplesAreValidWithAndWithoutTheirDefaults() throws IOException {
        List<Path> samples = yamlFiles("core/src/test/resources/schema");
        assertThat(samples).isNotEmpty();
        for (Path file : samples) {
            assertThat(VALIDATOR.validate(load(Files.readString(file))))
                    .as("%s", file)
                    .isEmpty();
            Document asRun = Document.read(file);
            CaseReader.read(asRun);
            assertThat(VALIDATOR.validate(load(asRun.toYaml())))
                    .as("%s with its defaults", file)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            heat      | format=
            heat      | format=2
            heat      | materials.a.emisivity=0.8
            heat      | materials.a.emissivity=1.5
            heat      | materials.a.real_youngs_modulus=hard
            heat      | materials.a.conductivity=[[300, 1, 2], [400, 1, 2]]
            heat      | heat.gap=lense
            heat      | heat.gap=cone
            heat      | heat.radiation.rays=10
            heat      | heat.sunlight.diameter=1
            heat      | probes.p4.at=0
            heat      | probes.p4.view=
            heat      | probes.p3.axis=-z
            fluid     | fluid.cells=[2, 2]
            fluid     | fluid.boundaries.x_min.type=door
            walls     | walls.floor.plane=
            walls     | walls.floor.box={min: [0, 0, 0], max: [1, 1, 1]}
            walls     | walls.floor.plane.normal=[0, 1]
            particles | time.coupling_step=0
            particles | seed=0.5
            particles | contacts[0].normal.model=hooke
            particles | contacts[0].damping.coefficient=2
            particles | contacts[1].normal={stiffness: 100}
            particles | particles.even.diameter.min=
            particles | particles.even.diameter.mean=1 mm
            particles | sinks.drain.box=
            """)
    void bothTheSchemaAndTheReaderRefuseAMistake(String sample, String mistake) {
        Document document = Document.read(ROOT.resolve("core/src/test/resources/schema/" + sample + ".yaml"));
        document.set(mistake);
        assertThat(VALIDATOR.validate(load(document.toYaml()))).isNotEmpty();
        assertThatThrownBy(() -> CaseReader.read(document)).isInstanceOf(InputException.class);
    }
}
