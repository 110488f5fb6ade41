// The walls of the 3-D picture: as glass, or coloured by their temperature.
import * as THREE from "three";
import { floats } from "./api.js";
import { reshape, unitVector } from "./geometry.js";

/** @import { Scenery } from "./types.js" */

// Unlit, so that the colours are those of the legend.
const COLOURED = {
  vertexShader: `
    attribute vec3 tint;
    varying vec3 colour;
    varying vec3 place;
    void main() {
      colour = tint;
      place = (modelMatrix * vec4(position, 1.0)).xyz;
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    }`,
  fragmentShader: `
    uniform vec3 low;
    uniform vec3 high;
    varying vec3 colour;
    varying vec3 place;
    void main() {
      if (any(lessThan(place, low)) || any(greaterThan(place, high))) discard;
      gl_FragColor = vec4(colour, 1.0);
    }`,
};

export class Walls {
  glass = new THREE.Group();
  coloured = new THREE.Group();
  #seen = new THREE.Box3();
  #planes = Array.from({ length: 6 }, () => new THREE.Plane());
  #materials = {
    glass: new THREE.MeshLambertMaterial({
      color: 0xa9bad1,
      side: THREE.DoubleSide,
      transparent: true,
      opacity: 0.09,
      depthWrite: false,
      clippingPlanes: this.#planes,
    }),
    edge: new THREE.LineBasicMaterial({
      color: 0xa9bad1,
      transparent: true,
      opacity: 0.55,
      clippingPlanes: this.#planes,
    }),
    coloured: new THREE.ShaderMaterial({
      ...COLOURED,
      side: THREE.DoubleSide,
      uniforms: { low: { value: this.#seen.min }, high: { value: this.#seen.max } },
    }),
  };
  /** @type {{glass: THREE.Mesh, edges: THREE.LineSegments, coloured: THREE.Mesh}[]} */
  #all = [];

  /**
   * @param {Scenery} scenery
   * @param {number} unit the domain's size
   */
  build(scenery, unit) {
    for (const part of this.#all.flatMap((wall) => Object.values(wall))) {
      part.geometry.dispose();
      part.removeFromParent();
    }
    this.#all = scenery.walls.map((wall) => {
      const glass = new THREE.Mesh(undefined, this.#materials.glass);
      reshape(glass, { position: new THREE.BufferAttribute(floats(wall.triangles), 3) });
      glass.geometry.computeVertexNormals();
      // EdgesGeometry merges vertices that agree to four decimals, so scale the wall to the domain's size first.
      const outline = new THREE.EdgesGeometry(glass.geometry.clone().scale(1 / unit, 1 / unit, 1 / unit), 50);
      const edges = new THREE.LineSegments(outline.scale(unit, unit, unit), this.#materials.edge);
      const coloured = new THREE.Mesh(undefined, this.#materials.coloured);
      const corners = floats(wall.has_temperature ? wall.fine_triangles || wall.triangles : "");
      reshape(coloured, {
        position: new THREE.BufferAttribute(corners, 3),
        tint: new THREE.BufferAttribute(new Uint8Array(corners.length), 3, true),
      });
      this.glass.add(glass, edges);
      this.coloured.add(coloured);
      return { glass, edges, coloured };
    });
  }

  /**
   * @param {number[]} poses
   * @param {boolean} shown
   * @param {Uint8Array[]} colours for each wall: none, one for all its corners, or one for each
   */
  show(poses, shown, colours) {
    this.#all.forEach((wall, index) => {
      const rows = poses.slice(12 * index, 12 * index + 12);
      const own = colours[index] ?? [];
      wall.edges.visible = shown && rows.some((entry) => entry !== 0);
      wall.glass.visible = wall.edges.visible && own.length === 0;
      wall.coloured.visible = wall.edges.visible && own.length > 0;
      for (const part of Object.values(wall)) {
        part.matrixAutoUpdate = false;
        part.matrix.fromArray([...rows, 0, 0, 0, 1]).transpose();
        part.matrixWorldNeedsUpdate = true;
      }
      if (wall.coloured.visible) {
        const tint = wall.coloured.geometry.getAttribute("tint");
        for (let at = 0; at < tint.array.length; at++) {
          tint.array[at] = own[at % own.length];
        }
        tint.needsUpdate = true;
      }
    });
  }

  /** @param {THREE.Box3} box what lies outside it is not drawn */
  keep(box) {
    this.#seen.copy(box);
    for (const axis of [0, 1, 2]) {
      this.#planes[2 * axis].set(unitVector(axis), -box.min.getComponent(axis));
      this.#planes[2 * axis + 1].set(unitVector(axis).negate(), box.max.getComponent(axis));
    }
  }
}
