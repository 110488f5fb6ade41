// The fluid of the 3-D picture: a coloured plane, and arrows on it.
import * as THREE from "three";
import { floats } from "./api.js";
import { reshape } from "./geometry.js";

/** @import { Slice } from "./types.js" */

/** Along the plane's longer side. */
const ARROWS = 24;
/** The ends of an arrow's three lines: along it and across it, in units of its length. */
const ARROW = [-0.5, 0, 0.5, 0, 0.5, 0, 0.2, 0.15, 0.5, 0, 0.2, -0.15];

// A texel without fluid is all zeros. Dividing by the opacity keeps it from darkening its neighbours.
const SHADERS = {
  vertexShader: `
    varying vec2 at;
    void main() {
      at = uv;
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    }`,
  fragmentShader: `
    uniform sampler2D map;
    varying vec2 at;
    void main() {
      ivec2 size = textureSize(map, 0);
      if (texelFetch(map, clamp(ivec2(at * vec2(size)), ivec2(0), size - 1), 0).a == 0.0) discard;
      vec4 texel = texture2D(map, at);
      gl_FragColor = vec4(texel.rgb / texel.a, 1.0);
    }`,
};

/** @param {Slice} slice */
const axesOf = (slice) => [slice.axis === "x" ? 1 : 0, slice.axis === "z" ? 1 : 2];

/**
 * @param {Slice} slice
 * @param {number} u along a row
 * @param {number} v along a column
 */
function pointOf(slice, u, v) {
  const [across, up] = axesOf(slice);
  return slice.min.map((low, axis) => (axis === across ? u : axis === up ? v : low));
}

/**
 * The plane's vertices along one direction, each with its place in the texture. The texels are equal, so these stretch
 * them over unequal cells. An edge needs a vertex only where the width jumps, to keep a solid cell's border in place.
 * @param {number[]} edges
 */
function stops(edges) {
  const count = edges.length - 1;
  return edges.flatMap((edge, i) => {
    const [before, after] = [edge - edges[i - 1], edges[i + 1] - edge];
    const smooth = Math.abs(after - before) < 0.1 * before;
    return [...(smooth ? [] : [[edge, i / count]]), ...(i < count ? [[edge + after / 2, (i + 0.5) / count]] : [])];
  });
}

/**
 * The velocity's part in the plane, at evenly spaced points that have fluid.
 * @param {Slice} slice
 */
export function arrowsOf(slice) {
  const velocity = floats(slice.fields.find(({ name }) => name === "velocity")?.values ?? "");
  const [across, up] = axesOf(slice);
  const spacing = Math.max(slice.max[across] - slice.min[across], slice.max[up] - slice.min[up]) / ARROWS;
  const [columns, rows] = [slice.column_edges, slice.row_edges].map((edges) => {
    const size = edges[edges.length - 1] - edges[0];
    const count = Math.max(1, Math.round(size / spacing));
    return Array.from({ length: count }, (_, i) => {
      const at = edges[0] + ((i + 0.5) * size) / count;
      return { at, index: edges.findIndex((edge) => edge > at) - 1 };
    });
  });
  const all = rows.flatMap((row) =>
    columns.map((column) => {
      const point = row.index * slice.columns + column.index;
      return { u: column.at, v: row.at, du: velocity[3 * point + across], dv: velocity[3 * point + up] };
    }),
  );
  return { spacing, all: all.filter(({ du }) => Number.isFinite(du)) };
}

export class FluidSlice {
  /** @type {{value: THREE.DataTexture | null}} */
  #map = { value: null };
  #plane = new THREE.Mesh(
    undefined,
    new THREE.ShaderMaterial({ ...SHADERS, uniforms: { map: this.#map }, side: THREE.DoubleSide, depthTest: false }),
  );
  #arrows = new THREE.LineSegments(undefined, new THREE.LineBasicMaterial({ color: 0xe3f1f7, depthTest: false }));
  object = new THREE.Group().add(this.#plane, this.#arrows);

  constructor() {
    this.#plane.renderOrder = 1;
    this.#arrows.renderOrder = 2;
  }

  /**
   * @param {Slice | undefined} slice
   * @param {Uint8Array | undefined} colours none to hide the plane
   */
  showField(slice, colours) {
    this.#plane.visible = Boolean(slice && colours);
    if (!slice || !colours) {
      return;
    }
    const [columns, rows] = [stops(slice.column_edges), stops(slice.row_edges)];
    const width = columns.length;
    const positions = rows.flatMap(([v]) => columns.flatMap(([u]) => pointOf(slice, u, v)));
    const places = rows.flatMap(([, t]) => columns.flatMap(([, s]) => [s, t]));
    const index = Array.from({ length: width * (rows.length - 1) }, (_, corner) => corner)
      .filter((corner) => corner % width < width - 1)
      .flatMap((corner) => [corner, corner + 1, corner + width + 1, corner, corner + width + 1, corner + width]);
    reshape(
      this.#plane,
      { position: new THREE.Float32BufferAttribute(positions, 3), uv: new THREE.Float32BufferAttribute(places, 2) },
      index,
    );
    const [field] = slice.fields;
    const values = floats(field.values);
    const texels = new Uint8Array(4 * slice.columns * slice.rows);
    for (let point = 0; 4 * point < texels.length; point++) {
      if (!Number.isNaN(values[field.components * point])) {
        texels.set(colours.subarray(3 * point, 3 * point + 3), 4 * point);
        texels[4 * point + 3] = 255;
      }
    }
    this.#map.value?.dispose();
    this.#map.value = new THREE.DataTexture(texels, slice.columns, slice.rows);
    this.#map.value.magFilter = THREE.LinearFilter;
    this.#map.value.minFilter = THREE.LinearFilter;
    this.#map.value.needsUpdate = true;
  }

  /**
   * @param {Slice | undefined} slice
   * @param {number} fastest the speed of an arrow that just reaches the next; 0 to hide them
   */
  showArrows(slice, fastest) {
    this.#arrows.visible = Boolean(slice && fastest > 0);
    if (slice && fastest > 0) {
      const { spacing, all } = arrowsOf(slice);
      const scale = spacing / fastest;
      const positions = all.flatMap(({ u, v, du, dv }) =>
        Array.from({ length: ARROW.length / 2 }, (_, end) => {
          const [along, across] = [scale * ARROW[2 * end], scale * ARROW[2 * end + 1]];
          return pointOf(slice, u + along * du - across * dv, v + along * dv + across * du);
        }).flat(),
      );
      reshape(this.#arrows, { position: new THREE.Float32BufferAttribute(positions, 3) });
    }
  }
}
