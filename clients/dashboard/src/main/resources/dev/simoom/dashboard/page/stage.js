// The 3-D picture. It is drawn only when something changes.
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { floats } from "./api.js";

/** @import { Scenery, Slice } from "./types.js" */

// Each sphere is one shaded point, which costs far less than a mesh.
const SPHERE = {
  vertexShader: `
    attribute float diameter;
    attribute vec3 tint;
    uniform float pixels;
    varying vec3 colour;
    void main() {
      vec4 seen = modelViewMatrix * vec4(position, 1.0);
      gl_PointSize = max(2.0, pixels * projectionMatrix[1][1] * diameter / -seen.z);
      gl_Position = projectionMatrix * seen;
      colour = tint;
    }`,
  fragmentShader: `
    varying vec3 colour;
    void main() {
      vec2 at = vec2(2.0, -2.0) * (gl_PointCoord - 0.5);
      float depth = 1.0 - dot(at, at);
      if (depth < 0.0) discard;
      float lit = max(0.0, dot(vec3(at, sqrt(depth)), vec3(-0.35, 0.5, 0.79)));
      gl_FragColor = vec4(colour * (0.42 + 0.62 * lit) + 0.16 * pow(lit, 30.0), 1.0);
    }`,
};

/** @param {number[]} xyz */
const vector = (xyz) => new THREE.Vector3().fromArray(xyz);

/**
 * Gives an object a new geometry, and frees the old one.
 * @param {{geometry: {dispose(): void}, frustumCulled: boolean}} object
 * @param {Record<string, THREE.BufferAttribute>} attributes
 */
function reshape(object, attributes) {
  object.geometry.dispose();
  const geometry = new THREE.BufferGeometry();
  for (const [name, attribute] of Object.entries(attributes)) {
    geometry.setAttribute(name, attribute);
  }
  object.geometry = geometry;
  object.frustumCulled = false;
}

export class Stage {
  #renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
  #scene = new THREE.Scene();
  #camera = new THREE.PerspectiveCamera(24);
  #orbit;
  #domain = new THREE.Box3(vector([0, 0, 0]), vector([1, 1, 1]));
  #outline = new THREE.Box3Helper(this.#domain, 0x55657c);
  #walls = new THREE.Group();
  #pixels = { value: 1 };
  #spheres = new THREE.Points(undefined, new THREE.ShaderMaterial({ ...SPHERE, uniforms: { pixels: this.#pixels } }));
  // Drawn first and without depth, so that it hides no particle.
  #slice = new THREE.Mesh(
    undefined,
    new THREE.MeshBasicMaterial({ side: THREE.DoubleSide, depthWrite: false, alphaTest: 0.9 }),
  );
  #pending = false;

  /**
   * @param {HTMLElement} holder
   * @throws if the browser has no WebGL
   */
  constructor(holder) {
    const canvas = this.#renderer.domElement;
    holder.prepend(canvas);
    this.#renderer.localClippingEnabled = true;
    this.#camera.up.set(0, 0, 1);
    this.#orbit = new OrbitControls(this.#camera, canvas);
    this.#orbit.zoomToCursor = true;
    this.#orbit.addEventListener("change", () => this.#redraw());
    canvas.addEventListener("dblclick", () => this.#aim());
    const lamp = new THREE.DirectionalLight(0xffffff, 2);
    lamp.position.set(1, -2, 3);
    this.#slice.renderOrder = -1;
    this.#scene.add(
      new THREE.AmbientLight(0xffffff, 1.2),
      lamp,
      this.#outline,
      this.#walls,
      this.#slice,
      this.#spheres,
    );
    const resize = () => {
      this.#renderer.setPixelRatio(devicePixelRatio);
      this.#renderer.setSize(holder.clientWidth, holder.clientHeight, false);
      this.#pixels.value = canvas.height / 2;
      this.#camera.aspect = holder.clientWidth / holder.clientHeight;
      this.#camera.updateProjectionMatrix();
      this.#redraw();
    };
    resize();
    new ResizeObserver(resize).observe(holder);
  }

  /** @param {Scenery} scenery */
  setScenery(scenery) {
    this.#domain.set(vector(scenery.min), vector(scenery.max));
    const seen = this.#domain.clone().expandByScalar(1e-3 * this.#domain.min.distanceTo(this.#domain.max));
    const clippingPlanes = [0, 1, 2].flatMap((axis) => {
      const along = new THREE.Vector3().setComponent(axis, 1);
      return [
        new THREE.Plane(along, -seen.min.dot(along)),
        new THREE.Plane(along.clone().negate(), seen.max.dot(along)),
      ];
    });
    const glass = new THREE.MeshLambertMaterial({
      color: 0xa9bad1,
      side: THREE.DoubleSide,
      transparent: true,
      opacity: 0.2,
      depthWrite: false,
      clippingPlanes,
    });
    const edge = new THREE.LineBasicMaterial({ color: 0xa9bad1, transparent: true, opacity: 0.55, clippingPlanes });
    const unit = this.#domain.min.distanceTo(this.#domain.max);
    this.#walls.clear();
    for (const wall of scenery.walls) {
      const mesh = new THREE.Mesh(undefined, glass);
      reshape(mesh, { position: new THREE.BufferAttribute(floats(wall.triangles), 3) });
      mesh.geometry.computeVertexNormals();
      // EdgesGeometry merges vertices that agree to four decimals, so scale the wall to the domain's size first.
      const edges = new THREE.EdgesGeometry(mesh.geometry.clone().scale(1 / unit, 1 / unit, 1 / unit), 50);
      mesh.add(new THREE.LineSegments(edges.scale(unit, unit, unit), edge));
      mesh.matrixAutoUpdate = false;
      this.#walls.add(mesh);
    }
    this.#aim();
  }

  /**
   * @param {Float32Array} positions
   * @param {Float32Array} diameters
   * @param {Uint8Array} colours
   */
  setParticles(positions, diameters, colours) {
    reshape(this.#spheres, {
      position: new THREE.BufferAttribute(positions, 3),
      diameter: new THREE.BufferAttribute(diameters, 1),
      tint: new THREE.BufferAttribute(colours, 3, true),
    });
    this.#redraw();
  }

  /**
   * @param {number[]} poses
   * @param {boolean} shown
   */
  setWalls(poses, shown) {
    this.#walls.children.forEach((wall, index) => {
      const rows = poses.slice(12 * index, 12 * index + 12);
      wall.visible = shown && rows.some((entry) => entry !== 0);
      wall.matrix.fromArray([...rows, 0, 0, 0, 1]).transpose();
    });
    this.#redraw();
  }

  hideSlice() {
    this.#slice.visible = false;
    this.#redraw();
  }

  /**
   * @param {Slice} slice
   * @param {Uint8Array} colours
   */
  setSlice(slice, colours) {
    const across = slice.axis === "x" ? 1 : 0;
    const up = slice.axis === "z" ? 1 : 2;
    const corners = [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 0],
      [1, 1],
      [0, 1],
    ];
    const positions = corners.flatMap(([u, v]) =>
      slice.min.map((low, axis) => ((axis === across && u) || (axis === up && v) ? slice.max[axis] : low)),
    );
    reshape(this.#slice, {
      position: new THREE.Float32BufferAttribute(positions, 3),
      uv: new THREE.Float32BufferAttribute(corners.flat(), 2),
    });
    // A point outside the fluid's cells has no value.
    const [field] = slice.fields;
    const values = floats(field.values);
    /** @param {number} point */
    const opacity = (point) => (Number.isNaN(values[field.components * point]) ? 0 : 255);
    const texels = Uint8Array.from({ length: (4 * colours.length) / 3 }, (_, at) =>
      at % 4 === 3 ? opacity(at >> 2) : colours[at - (at >> 2)],
    );
    const texture = new THREE.DataTexture(texels, slice.columns, slice.rows);
    texture.magFilter = THREE.LinearFilter;
    texture.colorSpace = THREE.SRGBColorSpace;
    texture.needsUpdate = true;
    this.#slice.material.map?.dispose();
    this.#slice.material.map = texture;
    this.#slice.material.needsUpdate = true;
    this.#slice.visible = true;
    this.#redraw();
  }

  /** Points the camera at the domain's wider side, from just far enough to see all of it. */
  #aim() {
    const half = this.#domain.getSize(new THREE.Vector3()).multiplyScalar(0.5);
    const back = (half.x < half.y ? vector([1, -0.5, 0.3]) : vector([0.5, -1, 0.3])).normalize();
    const right = this.#camera.up.clone().cross(back).normalize();
    const up = back.clone().cross(right);
    /** @param {THREE.Vector3} along */
    const reach = (along) => Math.abs(along.x * half.x) + Math.abs(along.y * half.y) + Math.abs(along.z * half.z);
    const slope = Math.tan(THREE.MathUtils.degToRad(this.#camera.fov / 2));
    const distance = 0.5 * reach(back) + (1.08 * Math.max(reach(up), reach(right) / this.#camera.aspect)) / slope;
    this.#domain.getCenter(this.#orbit.target);
    this.#camera.position.copy(this.#orbit.target).addScaledVector(back, distance);
    this.#camera.near = distance / 200;
    this.#camera.far = 20 * distance;
    this.#camera.updateProjectionMatrix();
    this.#orbit.maxDistance = 10 * distance;
    this.#orbit.update();
    this.#redraw();
  }

  #redraw() {
    if (!this.#pending) {
      this.#pending = true;
      requestAnimationFrame(() => {
        this.#pending = false;
        this.#renderer.render(this.#scene, this.#camera);
      });
    }
  }
}
