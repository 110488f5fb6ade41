// The 3-D picture: its camera, and the order in which its parts are drawn. It is drawn only when something changes.
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { vector } from "./geometry.js";
import { drawAxes, drawCaption, drawLegends, endsOf } from "./overlay.js";
import { FluidSlice } from "./slice.js";
import { Spheres } from "./spheres.js";
import { Walls } from "./walls.js";

/** @import { Cut, Legend, Scenery } from "./types.js" */

const BACKGROUND = "#10161f";
/** A layer's thickness, as a fraction of the domain. */
const LAYER = 0.04;

export class Stage {
  spheres = new Spheres();
  walls = new Walls();
  slice = new FluidSlice();
  #renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
  /** Coloured walls and the fluid. They are drawn first, so that they hide no particle. */
  #backdrop = new THREE.Scene().add(this.walls.coloured, this.slice.object);
  #scene = new THREE.Scene();
  #camera = new THREE.PerspectiveCamera(24);
  #domain = new THREE.Box3(vector([0, 0, 0]), vector([1, 1, 1]));
  #holder;
  #overlay;
  #orbit;
  /** @type {{cut: Cut, axes: boolean, legends: Legend[]}} */
  #view = { cut: { keep: "all", axis: 0, at: 0 }, axes: false, legends: [] };
  /** Whether the user has moved the camera since it was last aimed. */
  #moved = false;
  #pending = false;

  /**
   * @param {HTMLElement} holder
   * @param {HTMLCanvasElement} overlay
   * @throws if the browser has no WebGL
   */
  constructor(holder, overlay) {
    const canvas = this.#renderer.domElement;
    this.#holder = holder;
    this.#overlay = overlay;
    holder.prepend(canvas);
    this.#renderer.localClippingEnabled = true;
    this.#renderer.autoClear = false;
    this.#camera.up.set(0, 0, 1);
    this.#orbit = new OrbitControls(this.#camera, canvas);
    this.#orbit.zoomToCursor = true;
    this.#orbit.addEventListener("change", () => this.#redraw());
    this.#orbit.addEventListener("start", () => {
      this.#moved = true;
    });
    canvas.addEventListener("dblclick", () => this.#aim());
    const lamp = new THREE.DirectionalLight(0xffffff, 2);
    lamp.position.set(1, -2, 3);
    this.#scene.add(
      new THREE.AmbientLight(0xffffff, 1.2),
      lamp,
      new THREE.Box3Helper(this.#domain, 0x55657c),
      this.walls.glass,
      this.spheres.object,
    );
    this.#resize(devicePixelRatio);
    new ResizeObserver(() => {
      this.#resize(devicePixelRatio);
      this.#moved ? this.#redraw() : this.#aim();
    }).observe(holder);
  }

  /** @param {Scenery} scenery */
  setScenery(scenery) {
    this.#domain.set(vector(scenery.min), vector(scenery.max));
    this.walls.build(scenery, this.#domain.min.distanceTo(this.#domain.max));
    this.#aim();
  }

  /**
   * Draws the picture again, after its parts have changed.
   * @param {Cut} cut
   * @param {boolean} axes
   * @param {Legend[]} legends
   */
  show(cut, axes, legends) {
    this.#view = { cut, axes, legends };
    // Screen readers get the legends as text.
    this.#overlay.textContent = legends
      .map(({ title, bar, keys }) => [title, ...(bar ? endsOf(bar.range) : keys.map(({ label }) => label))].join(" "))
      .join(". ");
    this.#redraw();
  }

  /**
   * The picture as it is now, with its legends and a caption.
   * @param {string} caption
   * @param {number} ratio of its pixels to the page's
   */
  capture(caption, ratio) {
    this.#resize(ratio);
    this.#draw();
    const picture = document.createElement("canvas");
    [picture.width, picture.height] = [this.#overlay.width, this.#overlay.height];
    const pen = /** @type {CanvasRenderingContext2D} */ (picture.getContext("2d"));
    pen.fillStyle = BACKGROUND;
    pen.fillRect(0, 0, picture.width, picture.height);
    pen.drawImage(this.#renderer.domElement, 0, 0);
    pen.drawImage(this.#overlay, 0, 0);
    pen.scale(ratio, ratio);
    drawCaption(pen, caption, this.#holder.clientHeight);
    this.#resize(devicePixelRatio);
    this.#redraw();
    return picture;
  }

  /** @param {number} ratio */
  #resize(ratio) {
    const canvas = this.#renderer.domElement;
    const { clientWidth: width, clientHeight: height } = this.#holder;
    this.#renderer.setDrawingBufferSize(width, height, ratio);
    [this.#overlay.width, this.#overlay.height] = [canvas.width, canvas.height];
    this.spheres.fit(canvas.height, ratio);
    // A little to the right and up, clear of the legends and the caption. This also sets the aspect ratio.
    this.#camera.setViewOffset(width, height, -0.05 * width, 0.03 * height, width, height);
  }

  /** Points the camera at the domain's wider side, from just far enough to see all of it and its axes. */
  #aim() {
    const half = this.#domain.getSize(new THREE.Vector3()).multiplyScalar(0.5);
    const back = (half.x < half.y ? vector([1, -0.5, 0.3]) : vector([0.5, -1, 0.3])).normalize();
    const right = this.#camera.up.clone().cross(back).normalize();
    const up = back.clone().cross(right);
    /** @param {THREE.Vector3} along */
    const reach = (along) => Math.abs(along.x * half.x) + Math.abs(along.y * half.y) + Math.abs(along.z * half.z);
    const slope = Math.tan(THREE.MathUtils.degToRad(this.#camera.fov / 2));
    const distance = 0.5 * reach(back) + Math.max(1.2 * reach(up), (1.36 * reach(right)) / this.#camera.aspect) / slope;
    this.#domain.getCenter(this.#orbit.target);
    this.#camera.position.copy(this.#orbit.target).addScaledVector(back, distance);
    this.#camera.near = distance / 200;
    this.#camera.far = 20 * distance;
    this.#camera.updateProjectionMatrix();
    this.#orbit.maxDistance = 10 * distance;
    this.#orbit.update();
    this.#moved = false;
    this.#redraw();
  }

  /** A cut removes what lies between the plane and the camera, so it changes sides as the camera passes. */
  #applyCut() {
    const { keep, axis, at } = this.#view.cut;
    const size = this.#domain.min.distanceTo(this.#domain.max);
    const seen = this.#domain.clone().expandByScalar(1e-3 * size);
    if (keep !== "all") {
      (this.#camera.position.getComponent(axis) > at ? seen.max : seen.min).setComponent(axis, at);
    }
    this.walls.keep(seen);
    const [low, high] = [seen.min, seen.max].map((corner) => corner.getComponent(axis));
    const half = 0.5 * LAYER * (this.#domain.max.getComponent(axis) - this.#domain.min.getComponent(axis));
    this.spheres.keep(axis, keep === "layer" ? at - half : low, keep === "layer" ? at + half : high);
  }

  #draw() {
    this.#applyCut();
    this.#renderer.clear();
    this.#renderer.render(this.#backdrop, this.#camera);
    this.#renderer.clearDepth();
    this.#renderer.render(this.#scene, this.#camera);

    const { clientWidth: width, clientHeight: height } = this.#holder;
    const pen = /** @type {CanvasRenderingContext2D} */ (this.#overlay.getContext("2d"));
    const ratio = this.#renderer.getPixelRatio();
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.clearRect(0, 0, width, height);
    if (this.#view.axes) {
      drawAxes(pen, this.#domain, (point) => {
        const seen = point.clone().project(this.#camera);
        return seen.set((width * (1 + seen.x)) / 2, (height * (1 - seen.y)) / 2, seen.z);
      });
    }
    drawLegends(pen, this.#view.legends);
  }

  #redraw() {
    if (!this.#pending) {
      this.#pending = true;
      requestAnimationFrame(() => {
        this.#pending = false;
        this.#draw();
      });
    }
  }
}
