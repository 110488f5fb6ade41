// Maps values to colours, and builds the matching legend.
import { figure, key, make, row } from "./dom.js";

/** @import { Painting } from "./types.js" */

export const PALETTE = ["#5ab8f0", "#f5b04c", "#58d0a0", "#f2777a", "#b197fc", "#e8dc6a", "#f093c8", "#7fdbe0"];

// Both ramps get steadily lighter, so they work without colour vision. Particles use WARM, and the fluid COOL.
export const WARM = ["#7a3fb8", "#c8488f", "#f4745a", "#fdb447", "#fcf3a8"];
export const COOL = ["#0d1b33", "#123f6b", "#1673a0", "#2fb0c4", "#b4f0e6"];

const SCENERY = "#8b97a8";
const MOST_KEYS = 12;

/** @param {string} colour */
const channels = (colour) => [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));

/**
 * The length of each vector, or the values themselves if they are scalars.
 * @param {Float32Array} values
 * @param {number} width
 */
export function sizes(values, width) {
  return width === 1
    ? values
    : Float32Array.from({ length: values.length / 3 }, (_, i) =>
        Math.hypot(values[3 * i], values[3 * i + 1], values[3 * i + 2]),
      );
}

/**
 * Maps the range of the values onto a colour ramp.
 * @param {string} title
 * @param {Float32Array} values
 * @param {string[]} ramp
 * @param {(item: number) => boolean} isScenery such items are grey, and do not count for the range
 * @returns {Painting}
 */
export function byValue(title, values, ramp, isScenery = () => false) {
  const counted = values.filter((value, i) => Number.isFinite(value) && !isScenery(i));
  const low = counted.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const high = counted.reduce((a, b) => Math.max(a, b), Number.NEGATIVE_INFINITY);
  const stops = ramp.map(channels);
  const grey = channels(SCENERY);
  const colours = new Uint8Array(3 * values.length);
  values.forEach((value, i) => {
    const place = (high > low ? (value - low) / (high - low) : 0.5) * (stops.length - 1);
    const below = Math.min(Math.floor(place), stops.length - 2);
    const plain = isScenery(i) || !Number.isFinite(value);
    for (let c = 0; c < 3; c++) {
      colours[3 * i + c] = plain
        ? grey[c]
        : stops[below][c] + (place - below) * (stops[below + 1][c] - stops[below][c]);
    }
  });
  const bar = make("div", "ramp");
  bar.style.background = `linear-gradient(to right, ${ramp.join()})`;
  const digits = high - low < 0.1 * Math.abs(high) ? 5 : 3;
  return {
    colours,
    legend: make("div", "", title, bar, row(make("small", "", figure(low, digits)), figure(high, digits))),
  };
}

/**
 * @param {string} title
 * @param {Int32Array} classes
 * @param {(index: number) => string} label
 * @returns {Painting}
 */
export function byClass(title, classes, label) {
  const palette = PALETTE.map(channels);
  const colours = new Uint8Array(3 * classes.length);
  classes.forEach((index, i) => {
    colours.set(palette[index % palette.length], 3 * i);
  });
  const keys = [...new Set(classes)]
    .sort((a, b) => a - b)
    .slice(0, MOST_KEYS)
    .map((index) => row(key(PALETTE[index % PALETTE.length], label(index)), ""));
  return { colours, legend: make("div", "", title, ...keys) };
}
