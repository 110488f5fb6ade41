// The controls above the 3-D picture.
import { find } from "./dom.js";
import { fieldLabel } from "./painter.js";

/** @import { Choices, Extent, Layer, Run, Scenery, Snapshot } from "./types.js" */

const OFF = "off";

/** The fields for one colour range. Each quantity keeps its own fixed range. */
class RangeTool {
  /** @type {Map<string, Extent>} */
  #fixed = new Map();
  #title = "";
  #row;
  #ends;
  #tick;

  /**
   * @param {string} layer
   * @param {() => void} onChange
   */
  constructor(layer, onChange) {
    this.#row = find(`${layer}-range`, HTMLElement);
    this.#ends = ["low", "high"].map((end) => find(`${layer}-${end}`, HTMLInputElement));
    this.#tick = find(`${layer}-fixed`, HTMLInputElement);
    this.#row.addEventListener("input", ({ target }) => {
      const [low, high] = this.#ends.map((end) => end.valueAsNumber);
      const wanted = target !== this.#tick || this.#tick.checked;
      this.#ends[1].setCustomValidity(!wanted || low < high ? "" : "The maximum must be above the minimum.");
      if (!wanted) {
        this.#fixed.delete(this.#title);
      } else if (low < high) {
        this.#fixed.set(this.#title, [low, high]);
      } else if (target === this.#tick) {
        this.#ends[1].reportValidity();
      }
      onChange();
    });
  }

  /** @param {boolean} shown */
  show(shown) {
    this.#row.hidden = !shown;
  }

  /**
   * Returns the range to draw with, and shows it unless the user is typing one.
   * @param {string} title
   * @param {Extent} extent of the values
   */
  range(title, extent) {
    const range = this.#fixed.get(title) ?? extent;
    if (title !== this.#title || !this.#ends.some((end) => end === document.activeElement)) {
      this.#ends.forEach((end, i) => {
        end.value = Number.isFinite(range[i]) ? String(Number(range[i].toPrecision(6))) : "";
        end.setCustomValidity("");
      });
    }
    this.#title = title;
    this.#tick.checked = this.#fixed.has(title);
    return range;
  }
}

export class Tools {
  #colour = find("colour", HTMLSelectElement);
  #field = find("field", HTMLSelectElement);
  #walls = find("walls", HTMLSelectElement);
  #cut = find("cut", HTMLSelectElement);
  #axis = find("axis", HTMLSelectElement);
  #position = find("position", HTMLInputElement);
  #most = find("most", HTMLSelectElement);
  #arrows = find("arrows", HTMLInputElement);
  #axes = find("axes", HTMLInputElement);
  /** @type {Map<string, RangeTool>} */
  #ranges;

  /**
   * @param {() => void} repaint called if the current snapshot is enough for the new choices
   * @param {() => void} refresh called if they need another
   */
  constructor(repaint, refresh) {
    this.#ranges = new Map(["particles", "fluid", "walls"].map((layer) => [layer, new RangeTool(layer, repaint)]));
    for (const tool of [this.#colour, this.#field, this.#cut, this.#arrows, this.#axes]) {
      tool.addEventListener("input", repaint);
    }
    for (const tool of [this.#walls, this.#axis, this.#position, this.#most]) {
      tool.addEventListener("input", refresh);
    }
  }

  /**
   * Sets the defaults for a run.
   * @param {Run} run
   * @param {Scenery} scenery
   */
  reset(run, scenery) {
    const [width, depth] = [0, 1].map((axis) => scenery.max[axis] - scenery.min[axis]);
    const heated = scenery.heat && scenery.walls.some((wall) => wall.has_temperature);
    this.#axis.value = width < depth ? "x" : "y";
    this.#colour.value = scenery.heat ? "temperature" : "speed";
    this.#walls.value = heated ? "temperature" : "glass";
    this.#field.replaceChildren();
    for (const option of this.#colour.options) {
      // Stored frames do not say which worker held a particle.
      option.disabled = option.value === "worker" && run.frame_times.length > 0;
    }
    for (const option of this.#walls.options) {
      option.disabled = option.value === "temperature" && !heated;
    }
  }

  /**
   * Lists the fluid's fields, which only a snapshot tells.
   * @param {Snapshot} snapshot
   */
  offerFields(snapshot) {
    const names = snapshot.slice?.fields.map(({ name }) => name) ?? [];
    find("fluid", HTMLElement).hidden = names.length === 0;
    find("flow", HTMLElement).hidden = names.length === 0;
    if (names.length > 0 && this.#field.length !== names.length + 1) {
      this.#field.replaceChildren(...[...names, OFF].map((name) => new Option(fieldLabel(name), name)));
      this.#field.value = names.includes("temperature") ? "temperature" : names[0];
    }
  }

  /**
   * @param {Scenery} scenery
   * @returns {Choices}
   */
  choices({ min, max }) {
    const axis = this.#axis.selectedIndex;
    return {
      colour: this.#colour.value,
      field: this.#field.value,
      walls: this.#walls.value,
      cut: { keep: this.#cut.value, axis, at: min[axis] + this.#position.valueAsNumber * (max[axis] - min[axis]) },
      most: Number(this.#most.value),
      arrows: this.#arrows.checked,
      axes: this.#axes.checked,
    };
  }

  /**
   * @param {Layer} layer
   * @param {string} title
   * @param {Extent} extent of the values
   * @returns {Extent} the range that the user has fixed, or else the extent
   */
  range(layer, title, extent) {
    return this.#ranges.get(layer)?.range(title, extent) ?? extent;
  }

  /** @param {Set<string>} layers those that are drawn on a colour scale */
  offerRanges(layers) {
    for (const [layer, tool] of this.#ranges) {
      tool.show(layers.has(layer));
    }
  }
}
