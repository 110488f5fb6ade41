// Small helpers for three.js.
import * as THREE from "three";

/** @param {number[]} xyz */
export const vector = (xyz) => new THREE.Vector3().fromArray(xyz);

/** @param {number} axis */
export const unitVector = (axis) => new THREE.Vector3().setComponent(axis, 1);

/**
 * Gives an object a new geometry, and frees the old one.
 * @param {{geometry: {dispose(): void}, frustumCulled: boolean}} object
 * @param {Record<string, THREE.BufferAttribute>} attributes
 * @param {number[]} [index]
 */
export function reshape(object, attributes, index) {
  object.geometry.dispose();
  const geometry = new THREE.BufferGeometry();
  for (const [name, attribute] of Object.entries(attributes)) {
    geometry.setAttribute(name, attribute);
  }
  object.geometry = geometry.setIndex(index ?? null);
  object.frustumCulled = false;
}
