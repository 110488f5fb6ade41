// Draws the legends and the axes' labels over the 3-D picture. They are on a canvas, so that saved pictures have them.
import { figure } from "./dom.js";

/** @import { Box3, Vector3 } from "three" */
/** @import { Extent, Legend } from "./types.js" */

const FONT = "12px Inter, system-ui, sans-serif";
const TEXT = "#e3e8ef";
const DIM = "#a3afc0";
const MARGIN = 12;
const BAR_WIDTH = 132;
/** The least distance between ticks, in pixels. */
const TICK_SPACING = 36;

/**
 * With enough digits to tell them apart.
 * @param {Extent} range
 */
export function endsOf([low, high]) {
  return [low, high].map((end) => figure(end, high - low < 0.1 * Math.abs(high) ? 6 : Math.abs(end) >= 100 ? 4 : 3));
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {string} text
 * @param {number} x
 * @param {number} y of the text's middle
 * @param {CanvasTextAlign} align
 */
function write(pen, text, x, y, align = "left", colour = DIM) {
  pen.font = FONT;
  pen.textAlign = align;
  pen.textBaseline = "middle";
  // A dark outline keeps the text readable over the picture.
  pen.save();
  Object.assign(pen, { strokeStyle: "#10161f", lineWidth: 4, lineJoin: "round" });
  pen.strokeText(text, x, y);
  pen.restore();
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Legend[]} legends
 */
export function drawLegends(pen, legends) {
  let y = MARGIN + 8;
  for (const { title, bar, keys } of legends) {
    write(pen, title, MARGIN, y, "left", bar || keys.length > 0 ? TEXT : DIM);
    if (bar) {
      const gradient = pen.createLinearGradient(MARGIN, 0, MARGIN + BAR_WIDTH, 0);
      bar.ramp.forEach((colour, i) => {
        gradient.addColorStop(i / (bar.ramp.length - 1), colour);
      });
      pen.fillStyle = gradient;
      pen.fillRect(MARGIN, y + 11, BAR_WIDTH, 8);
      const [low, high] = endsOf(bar.range);
      y += 30;
      write(pen, low, MARGIN, y);
      write(pen, high, MARGIN + BAR_WIDTH, y, "right");
    }
    for (const { colour, label } of keys) {
      y += 17;
      pen.fillStyle = colour;
      pen.fillRect(MARGIN, y - 5, 9, 9);
      write(pen, label, MARGIN + 15, y);
    }
    y += 26;
  }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {string} caption
 * @param {number} height of the picture
 */
export const drawCaption = (pen, caption, height) => write(pen, caption, MARGIN, height - 16);

/**
 * Puts ticks on one edge of the domain for each axis: the lowest edge on the screen for x and y, and the rightmost for z.
 * @param {CanvasRenderingContext2D} pen
 * @param {Box3} domain
 * @param {(point: Vector3) => Vector3} project to pixels, with z above 1 for a point behind the camera
 */
export function drawAxes(pen, domain, project) {
  const centre = project(domain.min.clone().lerp(domain.max, 0.5));
  const small = domain.min.distanceTo(domain.max) < 0.5;
  for (const axis of [0, 1, 2]) {
    const [low, high] = [domain.min.getComponent(axis), domain.max.getComponent(axis)];
    const edges = [0, 1, 2, 3].map((corner) => {
      const point = domain.min.clone();
      for (const other of [1, 2].filter((bit) => corner & bit).map((bit) => (axis + bit) % 3)) {
        point.setComponent(other, domain.max.getComponent(other));
      }
      return (/** @type {number} */ at) => project(point.clone().setComponent(axis, at));
    });
    /** @param {(at: number) => Vector3} edge */
    const outwardness = (edge) => edge((low + high) / 2).getComponent(axis === 2 ? 0 : 1);
    const edge = edges.reduce((a, b) => (outwardness(b) > outwardness(a) ? b : a));
    const [start, middle, end] = [low, (low + high) / 2, high].map(edge);
    const length = Math.hypot(end.x - start.x, end.y - start.y);
    if (length < 10 || start.z > 1 || end.z > 1) {
      continue;
    }
    // Outwards, at a right angle to the edge.
    const normal = [(start.y - end.y) / length, (end.x - start.x) / length];
    const sign = normal[0] * (middle.x - centre.x) + normal[1] * (middle.y - centre.y) < 0 ? -1 : 1;
    const [dx, dy] = normal.map((component) => sign * component);
    const ticks = length < TICK_SPACING ? [] : ticksOf(low, high, Math.min(8, length / TICK_SPACING));
    for (const tick of ticks) {
      const at = edge(tick);
      pen.strokeStyle = DIM;
      pen.beginPath();
      pen.moveTo(at.x, at.y);
      pen.lineTo(at.x + 4 * dx, at.y + 4 * dy);
      pen.stroke();
      write(pen, figure(small ? 1e3 * tick : tick, 6), at.x + 19 * dx, at.y + 13 * dy, "center");
    }
    const [label, away] = ticks.length > 0 ? [`${"xyz"[axis]}, ${small ? "mm" : "m"}`, 1] : ["xyz"[axis], 0.4];
    // There is seldom room beside an upright axis, so its name goes beyond its end.
    const upright = Math.abs(dx) > 0.9 && ticks.length > 0;
    const [x, y] = upright
      ? [end.x + 19 * dx, end.y + 20 * Math.sign(end.y - start.y)]
      : [middle.x + 54 * away * dx, middle.y + 32 * away * dy];
    write(pen, label, x, y, "center", TEXT);
  }
}

/**
 * Round numbers in a range.
 * @param {number} low
 * @param {number} high
 * @param {number} most intervals
 */
function ticksOf(low, high, most) {
  const rough = (high - low) / most;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.ceil(low / step - 1e-9);
  return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}
