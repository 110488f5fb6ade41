// The particles of the 3-D picture. Each is one shaded point, which costs far less than a mesh.
import * as THREE from "three";
import { reshape, unitVector } from "./geometry.js";

const SHADERS = {
  vertexShader: `
    attribute float diameter;
    attribute vec3 tint;
    uniform float pixels;
    uniform float smallest;
    uniform vec3 cutAxis;
    uniform vec2 kept;
    varying vec3 colour;
    void main() {
      vec4 seen = modelViewMatrix * vec4(position, 1.0);
      float along = dot(position, cutAxis);
      bool shown = along + 0.5 * diameter >= kept.x && along - 0.5 * diameter <= kept.y;
      gl_PointSize = max(smallest, pixels * projectionMatrix[1][1] * diameter / -seen.z);
      gl_Position = shown ? projectionMatrix * seen : vec4(0.0, 0.0, 2.0, 1.0);
      colour = tint;
    }`,
  fragmentShader: `
    varying vec3 colour;
    void main() {
      vec2 at = vec2(2.0, -2.0) * (gl_PointCoord - 0.5);
      float depth = 1.0 - dot(at, at);
      if (depth < 0.0) discard;
      float lit = max(0.0, dot(vec3(at, sqrt(depth)), vec3(-0.35, 0.5, 0.79)));
      gl_FragColor = vec4(colour * (0.55 + 0.5 * lit) + 0.16 * pow(lit, 30.0), 1.0);
    }`,
};

export class Spheres {
  #uniforms = {
    pixels: { value: 1 },
    smallest: { value: 1 },
    cutAxis: { value: unitVector(0) },
    kept: { value: new THREE.Vector2() },
  };
  object = new THREE.Points(undefined, new THREE.ShaderMaterial({ ...SHADERS, uniforms: this.#uniforms }));

  /**
   * @param {Float32Array} positions
   * @param {Float32Array} diameters
   * @param {Uint8Array | undefined} colours none to hide the particles
   */
  show(positions, diameters, colours) {
    this.object.visible = colours !== undefined;
    if (colours) {
      reshape(this.object, {
        position: new THREE.BufferAttribute(positions, 3),
        diameter: new THREE.BufferAttribute(diameters, 1),
        tint: new THREE.BufferAttribute(colours, 3, true),
      });
    }
  }

  /**
   * @param {number} height of the canvas, in its own pixels
   * @param {number} ratio of those to the page's pixels
   */
  fit(height, ratio) {
    this.#uniforms.pixels.value = height / 2;
    this.#uniforms.smallest.value = 3 * ratio;
  }

  /**
   * Shows only the spheres that reach between two coordinates.
   * @param {number} axis
   * @param {number} low
   * @param {number} high
   */
  keep(axis, low, high) {
    this.#uniforms.cutAxis.value = unitVector(axis);
    this.#uniforms.kept.value.set(low, high);
  }
}
