// Turns a snapshot and the user's choices into the 3-D picture and its caption.
import { floats, integers } from "./api.js";
import { byClass, byValue, extentOf, RAMPS, sizes } from "./colours.js";
import { count, figure, words } from "./dom.js";
import { arrowsOf } from "./slice.js";

/** @import { Stage } from "./stage.js" */
/** @import { Choices, Extent, Layer, Painting, Scenery, Snapshot } from "./types.js" */

/** @param {string} name of a fluid's field */
export const fieldLabel = (name) => (name === "velocity" ? "speed" : words(name));

/**
 * The values that the picture shows on a scale.
 * @param {Snapshot} snapshot
 * @param {Scenery} scenery
 * @param {Choices} choices
 */
export function quantitiesOf(snapshot, scenery, choices) {
  /** @type {Map<Layer, {title: string, values: Float32Array}>} */
  const all = new Map();
  if (choices.colour === "temperature") {
    all.set("particles", { title: "Particle temperature, K", values: floats(snapshot.temperatures) });
  } else if (choices.colour === "speed") {
    const populations = integers(snapshot.populations);
    const values = sizes(floats(snapshot.velocities), 3).map((speed, i) =>
      scenery.populations[populations[i]]?.fixed ? Number.NaN : speed,
    );
    all.set("particles", { title: "Particle speed, m/s", values });
  }
  const field = snapshot.slice?.fields.find(({ name }) => name === choices.field);
  if (field) {
    const title = `Fluid ${fieldLabel(field.name)}${field.unit && `, ${field.unit}`}`;
    all.set("fluid", { title, values: sizes(floats(field.values), field.components) });
  }
  if (choices.walls === "temperature") {
    const values = Float32Array.from(snapshot.wall_temperatures.flatMap((wall) => Array.from(floats(wall))));
    all.set("walls", { title: "Wall temperature, K", values });
  }
  if (choices.arrows && snapshot.slice && field) {
    const values = Float32Array.from(arrowsOf(snapshot.slice).all, ({ du, dv }) => Math.hypot(du, dv));
    all.set("arrows", { title: "Longest arrow", values });
  }
  return all;
}

/**
 * @param {Stage} stage
 * @param {Snapshot} snapshot
 * @param {Scenery} scenery
 * @param {Choices} choices
 * @param {(layer: Layer, title: string, extent: Extent) => Extent} rangeOf the range to draw a quantity with
 */
export function paint(stage, snapshot, scenery, choices, rangeOf) {
  /** @type {Partial<Record<Layer, Painting>>} */
  const paintings = { particles: classesOf(snapshot, scenery, choices) };
  let fastest = 0;
  for (const [layer, { title, values }] of quantitiesOf(snapshot, scenery, choices)) {
    const range = rangeOf(layer, title, extentOf(values));
    if (layer === "arrows") {
      fastest = range[1];
    } else {
      paintings[layer] = byValue(title, values, RAMPS[layer], range);
    }
  }
  stage.spheres.show(floats(snapshot.positions), floats(snapshot.diameters), paintings.particles?.colours);
  stage.slice.showField(snapshot.slice, paintings.fluid?.colours);
  stage.slice.showArrows(snapshot.slice, fastest);
  let start = 0;
  const wallColours = snapshot.wall_temperatures.map((wall) => {
    const from = start;
    start += 3 * floats(wall).length;
    return paintings.walls?.colours.subarray(from, start) ?? new Uint8Array();
  });
  stage.walls.show(snapshot.wall_poses, choices.walls !== "off", wallColours);
  const legends = Object.values(paintings).flatMap((painting) => (painting ? [painting.legend] : []));
  if (fastest > 0) {
    legends.push({ title: `Longest arrow ${figure(fastest)} m/s`, keys: [] });
  }
  stage.show(choices.cut, choices.axes, legends);
}

/**
 * @param {Snapshot} snapshot
 * @param {Scenery} scenery
 * @param {Choices} choices
 */
export function captionOf(snapshot, scenery, { cut, field }) {
  const shown = snapshot.count < Number(snapshot.particles) ? `${count(snapshot.count)} of ` : "";
  const factor = Math.max(...scenery.populations.map((one) => one.coarse_graining));
  const spheres = factor > 1 ? `parcels of ${figure(factor)} diameters` : "particles";
  const parts = [`t = ${figure(snapshot.time, 5)} s`, `${shown}${count(snapshot.particles)} ${spheres}`];
  if (snapshot.slice?.fields.some(({ name }) => name === field)) {
    const { axis, min } = snapshot.slice;
    parts.push(`slice at ${axis} = ${figure(min["xyz".indexOf(axis)])} m`);
  }
  if (cut.keep !== "all") {
    parts.push(`${cut.keep === "layer" ? "layer" : "cut"} at ${"xyz"[cut.axis]} = ${figure(cut.at)} m`);
  }
  return parts.join(" · ");
}

/**
 * @param {Snapshot} snapshot
 * @param {Scenery} scenery
 * @param {Choices} choices
 */
function classesOf(snapshot, scenery, { colour }) {
  if (colour === "worker") {
    return byClass("DEM worker", integers(snapshot.owners), (rank) => `rank ${rank}`);
  }
  return colour === "population"
    ? byClass("Population", integers(snapshot.populations), (index) => scenery.populations[index]?.name ?? `${index}`)
    : undefined;
}
