// The buttons that steer a live run.
import { call, Refusal } from "./api.js";
import { find } from "./dom.js";
import { isOver, showNotice, stateOf } from "./panels.js";

/** @import { Run } from "./types.js" */

const ORDERS = ["pause", "resume", "checkpoint", "stop"];

export class Controls {
  /** The commands that were sent but have not yet taken effect. */
  #pending = new Set();

  constructor() {
    const confirm = find("confirm", HTMLDialogElement);
    confirm.addEventListener("close", () => confirm.returnValue === "stop" && this.#send("stop"));
    for (const order of ORDERS) {
      find(order, HTMLButtonElement).addEventListener("click", () => {
        if (order === "stop") {
          confirm.returnValue = "";
          confirm.showModal();
        } else {
          void this.#send(order);
        }
      });
    }
  }

  /**
   * @param {Run} run
   * @param {boolean} connected
   */
  show(run, connected) {
    const paused = stateOf(run.status) === "paused";
    find("controls", HTMLElement).hidden = run.frame_times.length > 0;
    for (const order of ORDERS) {
      const button = find(order, HTMLButtonElement);
      button.hidden = order === (paused ? "pause" : "resume");
      button.disabled = !connected || !run.may_steer || isOver(run.status) || this.#pending.has(order);
      button.title = run.may_steer ? "" : "The read-only token cannot steer a run";
    }
  }

  /** @param {string} order */
  async #send(order) {
    this.#pending.add(order);
    find(order, HTMLButtonElement).disabled = true;
    showNotice("");
    try {
      await call(order, { method: "POST" });
    } catch (error) {
      showNotice(
        error instanceof Refusal ? `Cannot ${order}: ${error.message}` : `The run did not confirm the ${order}.`,
      );
    } finally {
      this.#pending.delete(order);
    }
  }
}
