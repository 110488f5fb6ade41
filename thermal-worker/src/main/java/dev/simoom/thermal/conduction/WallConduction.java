package dev.simoom.thermal.conduction;

import dev.simoom.core.geometry.Vec3;
import dev.simoom.core.spec.probes.ProbeSpec;
import dev.simoom.core.spec.walls.WallHeat;
import dev.simoom.core.spec.walls.WallSpec;
import dev.simoom.thermal.scene.HeatAccount;
import dev.simoom.thermal.scene.NearWalls;
import dev.simoom.thermal.scene.ParcelScaling;
import dev.simoom.thermal.scene.Scene;
import dev.simoom.thermal.scene.SolidFractions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Conduction and imposed heat flux from the walls to one scene's particles. Its accounts are indexed like
 * {@link #near}.
 */
public final class WallConduction {
    public final NearWalls near;
    public final HeatAccount contact;
    public final HeatAccount gap;
    public final HeatAccount imposed;

    private final Scene scene;
    private final ConductionLaws laws;
    private final ParcelScaling parcels;
    private final ConductionLaws.@Nullable PairGeometry[] geometries;
    /** Empty if neither a heat flux nor a probe needs them. */
    private final double[] areas;

    /**
     * All workers must call it together.
     *
     * @param largestRadius of all particles in the run
     */
    public WallConduction(Scene scene, ConductionLaws laws, double largestRadius) {
        this.scene = scene;
        this.laws = laws;
        near = scene.nearWalls(SolidFractions.BALL);
        parcels = scene.parcels();
        contact = new HeatAccount(near.size());
        gap = new HeatAccount(near.size());
        imposed = new HeatAccount(near.size());
        boolean measured = !ProbeSpec.wallHeats(scene.spec().probes()).isEmpty()
                || scene.walls().stream()
                        .anyMatch(wall -> wall.spec().heat().flux().isPresent());
        areas = measured ? WallPatches.areas(scene, near, largestRadius) : new double[0];
        geometries = new ConductionLaws.PairGeometry[near.size()];
        double[] solid = laws.needsSolidFraction() ? scene.solidFraction() : new double[scene.count()];
        for (int i : scene.owned()) {
            for (int entry = near.start(i); entry < near.end(i); entry++) {
                if (wall(entry).heat().temperature().isPresent()) {
                    geometries[entry] = laws.at(parcels.factor(i))
                            .toWall(
                                    scene.material(i),
                                    scene.spheres().radius[i],
                                    wall(entry).material(),
                                    near.distance(entry),
                                    solid[i]);
                }
            }
        }
    }

    /** How far from a particle the ghosts must reach, if {@link #area} is to be used. */
    public static double areaRange(double largestRadius) {
        return 2 * WallPatches.REACH * largestRadius;
    }

    /** The wall area that is assigned to an entry's particle (m²). */
    public double area(int entry) {
        return areas[entry];
    }

    public WallSpec wall(int entry) {
        return scene.walls().get(near.wall(entry)).spec();
    }

    /** Adds to each owned particle's power (W), and to the sum of its conductances (W/K). */
    public void addFlows(double time, double[] temperature, double[] power, double[] conductance) {
        if (near.size() == 0) {
            return;
        }
        scene.forEachOwned(i -> {
            for (int entry = near.start(i); entry < near.end(i); entry++) {
                ConductionLaws.PairGeometry geometry = geometries[entry];
                WallHeat condition = wall(entry).heat();
                Vec3 point = near.point(entry);
                if (geometry != null) {
                    double surface = condition.temperatureAt(point.x(), point.y(), point.z(), time);
                    conductance[i] += conduct(entry, geometry, i, temperature[i], surface);
                } else if (condition.flux().isPresent() && area(entry) > 0) {
                    imposed.power[entry] = area(entry) * condition.fluxAt(point.x(), point.y(), point.z(), time);
                }
                power[i] += contact.power[entry] + gap.power[entry] + imposed.power[entry];
            }
        });
    }

    public List<HeatAccount> accounts() {
        return List.of(contact, gap, imposed);
    }

    /** A parcel covers as much wall as f^2 real particles, and has f times the conductance of one. */
    private double conduct(int entry, ConductionLaws.PairGeometry geometry, int i, double own, double surface) {
        double resistivity = 1 / scene.material(i).thermal().conductivity().at(own);
        double factor = parcels.factor(i);
        double depth = parcels.wallConduction(i);
        double touching = geometry.contact() > 0
                ? factor
                        * ConductionLaws.contact(
                                geometry,
                                resistivity / depth
                                        + 1
                                                / wall(entry)
                                                        .material()
                                                        .thermal()
                                                        .conductivity()
                                                        .at(surface))
                : 0;
        double across = factor * depth * laws.gap(geometry, resistivity, 0.5 * (own + surface));
        contact.power[entry] = touching * (surface - own);
        gap.power[entry] = across * (surface - own);
        return touching + across;
    }
}
