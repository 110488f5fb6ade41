package dev.simoom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row has a case that {@code check} warns of, and then the change that ends the warning. */
class CaseGuardsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            materials.sand.density=2.5 | '2.5 g/cm3' | materials.sand.density=2.5 kg/m3
            materials.sand.youngs_modulus=5 | '5 MPa' | materials.sand.youngs_modulus=5e6
            materials.sand.real_youngs_modulus=205 | '205 GPa' | materials.sand.real_youngs_modulus=205e9
            particles.bed.temperature=25 | '25 degC' | particles.bed.temperature=25 K
            heat={}; walls.floor.temperature=80 | '80 degC' | walls.floor.temperature=350
            materials.sand.heat_capacity=0.8 | '0.8 kJ/kg/K' | materials.sand.heat_capacity=130
            materials.sand.heat_capacity=[[300, 0.8], [900, 1.2]] | '1.2 kJ/kg/K' | materials.sand.heat_capacity=[[10, 1], [900, 1200]]
            heat={gas_conductivity: 26} | '26 mW/m/K' | heat.gas_conductivity=0.18
            STILL; WARM; fluid.conductivity=26 | '26 mW/m/K' | fluid.conductivity=0.026
            STILL; fluid.density=0.0012 | '0.0012 g/cm3' | fluid.density=0.08
            STILL; fluid.density=1; fluid.viscosity=1e-3 | '1 g/cm3' | fluid.density=1000
            STILL; fluid.viscosity=0.018 | '0.018 mPa.s' | fluid.viscosity=5e-5
            STILL; fluid.density=998; fluid.viscosity=1 | '1 mPa.s' | fluid.density=1260
            domain.max=[12, 12, 24]; particles.bed.diameter=1; particles.bed.fill.spacing=3 | '1 mm' | particles.bed.diameter=0.05
            particles.bed.velocity=[0, 0, -500] | '-500 mm/s' | particles.bed.velocity=[0, 0, -20]
            gravity=[0, 0, -981] | cm/s2 or mm/s2, convert it | gravity=[0, 0, -9.81]
            walls.floor.motion={rotate: {point: [0, 0, 0], axis: [0, 0, 1], speed: 20}}; domain.periodic=[] | '20 rpm' | walls.floor.motion.rotate.speed=2.09
            walls=[{material: sand, box: {min: [4 mm, 4 mm, 4 mm], max: [6 mm, 6 mm, 6 mm], side: outside, rotate: {axis: [0, 0, 1], angle: 5}}}] | '5 deg' | walls[0].box.rotate.angle=0.087
            heat={sunlight: {flux: 1, point: [6 mm, 6 mm, 23 mm], direction: [0, 0, -1], length: 5 mm, width: 5 mm}} | kW/m2 or MW/m2 | heat.sunlight.flux=1000
            time.coupling_step=1 | '1 ms' | time.end=10
            """)
    void aLikelySlipOfUnitIsNamed(String slip, String says, String mend) {
        warnsUntilMended(slip, says, mend);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            AIR; PACKED | fluid.formulation: volume-averaged | AVERAGED
            AIR; PACKED | 'bed' lie at a solid fraction above 0.1 | particles.bed.fill.spacing=2 mm
            AIR; PACKED; AVERAGED; fluid.drag=putnam | Set fluid.drag: gidaspow | fluid.drag=di-felice
            STILL; PACKED | with solver: builtin | particles.bed.fixed=true
            STILL; WARM; PACKED; particles.bed.fixed=true; heat={} | Set heat.convection: gunn | heat.convection=gunn
            AIR; AVERAGED; fluid.drag=beetstra; particles.bed.fill.spacing=6 mm | was fitted to beds | PACKED
            AIR; AVERAGED; particles.bed.fill={solid_fraction: 0.2}; particles.bed.diameter={distribution: list, values: [0.8 mm, 2 mm], fractions: [0.3, 0.7], by: mass} | d90/d10 of this bed is 2.5 | particles.bed.diameter.values=[1.2 mm, 2 mm]
            AIR; AVERAGED; particles.bed.fill={solid_fraction: 0.2}; particles.bed.diameter={distribution: list, values: [0.8 mm, 2 mm], fractions: [0.3, 0.7], by: mass} | Set fluid.mixed_sizes: beetstra | fluid.mixed_sizes=beetstra
            AIR; AVERAGED; particles=[{name: ball, material: sand, diameter: 3 mm, fill: {count: 1}}, {name: bed, material: sand, diameter: 1 mm, fill: {solid_fraction: 0.2}}] | Set fluid.spreading_diameter to 0.001 m | fluid.spreading_diameter=1 mm
            STILL; fluid.lift=magnus | Set fluid.torque: dennis | fluid.torque=dennis
            AIR; AVERAGED; PACKED; fluid.lift=saffman-mei | fluid.lift is for single spheres | particles.bed.fill.spacing=2 mm
            AIR; fluid.cells=[4, 4, 96] | 0.25 particle diameters wide in z | fluid.cells=[4, 4, 60]
            AIR; particles=[{name: ball, material: sand, diameter: 5 mm, drag: false, fixed: true, fill: {count: 1}}, {name: bed, material: sand, diameter: 1 mm, fill: {count: 9}}] | Model large obstacles as walls | particles.ball.diameter=1.5 mm
            STILL; fluid.density=3000; fluid.viscosity=1e-3 | Without added mass | fluid.density=1000
            STILL; fluid.density=3000; fluid.viscosity=1e-3 | set fluid.added_mass: 0.5 | fluid.added_mass=0.5
            AIR; fluid.density=1000; fluid.viscosity=1e-3; fluid.added_mass=0.5 | has no pressure force | AVERAGED
            STILL; fluid.density=1000; fluid.viscosity=0.1; fluid.lubrication={min_gap: 0.001} | Set time.dem_step to 6.94e-7 s | time.dem_step=6.94e-7
            AIR; fluid.boundaries={z_min: {type: inlet, velocity: [0, 0, 100.01]}, z_max: {type: outlet}} | reaches 100.01 m/s | fluid.boundaries.z_min.velocity=[0, 0, 90]
            AIR; WARM; fluid.boundaries={z_min: {type: inlet, velocity: [0, 0, 1], temperature: 600}, z_max: {type: outlet}} | its density is constant | fluid.temperature=550
            AIR; WARM; fluid.thermal_expansion=0.01; fluid.boundaries={z_min: {type: inlet, velocity: [0, 0, 1], temperature: 330}, z_max: {type: outlet}} | Boussinesq | fluid.thermal_expansion=0.0033
            walls=[{name: a, material: sand, plane: &p {point: [0, 0, 0], normal: [0, 0, 1]}}, {name: b, material: sand, plane: *p}] | twice as stiff | walls.a.vanish=1; walls.b.appear=1
            walls.floor.motion={translate: {displacement: [0, 0, 1e-7*sin(1e5*t)]}}; time.dem_step=1e-5 | under 8 DEM steps | time.dem_step=1.9e-6
            walls.floor.motion={translate: {displacement: [0, 0, 1e-4*sin(2e3*t)]}}; heat={} | under 8 thermal steps | time.coupling_step=0.25 ms
            walls.floor.motion={translate: {displacement: [0.1*t^6, 0, 0]}}; time.end=4 | a wall moves faster later | time.end=1
            FEED; inlets.feed.velocity=[0, 0, -3] | travel 1.5 times the region's length | time.coupling_step=0.5 ms
            probes=[{name: p, type: solid-fraction, average: {from: 1}}] | Raise time.end | time.end=2
            time.dem_step=4.1063e-5; time.coupling_step=4.1063e-4 | is 0.3001 Rayleigh times; above 0.3 | time.dem_step=2e-5
            """)
    void aCaseOutsideARangeIsToldTheWayOut(String outside, String says, String mend) {
        warnsUntilMended(outside, says, mend);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            walls.floor.plane.point=[0, 0, 5 mm] | walls.floor.fluid=transparent
            walls.floor.plane.point=[0, 0, 5 mm] | walls.floor.plane.point=[0, 0, 0.5 mm]
            walls.floor.motion={translate: {velocity: [0, 0, 2]}} | walls.floor.motion.translate.velocity=[2, 0, 0]
            walls=[{name: floor, material: sand, box: {min: [3 mm, 3 mm, 3 mm], max: [3.01 mm, 3.01 mm, 3.01 mm], side: outside}}] | STILL
            domain.periodic=[]; walls=[{name: floor, material: sand, cylinder: {from: [6 mm, 6 mm, 0], to: [6 mm, 6 mm, 24 mm], radius: 6 mm}}] | walls=[{material: sand, box: {min: [0, 0, 0], max: [12 mm, 12 mm, 24 mm]}}]
            walls.floor.plane.point=[0, 0, 5 mm]; walls.floor.as_spheres={diameter: 1 mm} | walls.floor.as_spheres.drag=true
            """)
    void aWallInsideTheFluidNeedsItsKey(String inside, String mend) {
        warnsUntilMended("AIR; " + inside, "'floor' lies inside the fluid and has no key 'fluid'", mend);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            coefficient: 0.5 | coefficient: 0,5 | :9: contacts[0].damping: the comma before '5' ends the value before it. Write numbers with a decimal point
            diameter: 1 mm | diameter: 1,5 mm | the comma before '5 mm'
            density: 2500 | density: 2,500 | no thousands separator
            gravity: [0, 0, 0] | gravity: [0, 0, -9,81] | decimal point
            {end: 2 ms, coupling_step: 1 ms} | ~  end: 0,05~  coupling_step: 1 ms | decimal point
            {end: 2 ms, coupling_step: 1 ms} | ~  end:0.05~  coupling_step: 1 ms | :5: not valid YAML. Put a space after the colon, as in 'end: 0.05'.
            {end: 2 ms, coupling_step: 1 ms} | ~  coupling_step: 1 ms~  end:0.05 | :6: not valid YAML. Put a space after the colon, as in 'end: 0.05'.
            {end: 2 ms, coupling_step: 1 ms} | ~  end:0.05 | as in 'end: 0.05'
            end: 2 ms | end:2 ms | as in 'end: 2 ms'
            format: 1 | format:1 | :1: not valid YAML. Put a space
            end: 2 ms | ende: 2 ms | unknown key 'ende'. Did you mean 'end'?
            """)
    void aSlipOfTypingIsExplained(String right, String wrong, String says) {
        Outcome outcome =
                Outcome.of("check", CaseRun.write(folder, GuardCase.YAML.replace(right, wrong.replace('~', '\n')), ""));
        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.err()).contains(says);
    }

    private void warnsUntilMended(String changes, String says, String mend) {
        assertThat(GuardCase.check(folder, changes))
                .singleElement()
                .asString()
                .startsWith("warning: ")
                .contains(says);
        assertThat(GuardCase.check(folder, changes + ";" + mend)).isEmpty();
    }
}
