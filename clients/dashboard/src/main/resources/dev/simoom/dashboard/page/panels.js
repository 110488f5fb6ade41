// The text panels that show the run's status.
import { PALETTE } from "./colours.js";
import { count, duration, figure, find, make, row } from "./dom.js";

/** @import { Participant, Status } from "./types.js" */

/** @type {Record<string, string>} */
const ROLES = { dem: "DEM", thermal: "thermal", fluid: "fluid" };

/** @param {Status} status */
export const stateOf = (status) => status.state.replace("RUN_STATE_", "").toLowerCase();

/** @param {Status} status */
export const isOver = (status) => ["completed", "stopped", "failed"].includes(stateOf(status));

/** @param {string} state */
export function showState(state) {
  const pill = find("state", HTMLElement);
  if (pill.dataset.state !== state) {
    pill.dataset.state = state;
    pill.textContent = state;
  }
}

/** @param {string} text empty to clear it */
export function showNotice(text) {
  const notice = find("notice", HTMLElement);
  notice.hidden = !text;
  notice.textContent = text;
}

/** @param {Status} status */
export function showStatus(status) {
  const done = status.time / status.end_time || 0;
  const percent = `${Math.floor(100 * done)}%`;
  document.title = `${status.name}: ${percent} · Simoom`;
  showState(stateOf(status));
  find("name", HTMLElement).textContent = status.name;
  find("progress", HTMLProgressElement).value = done;
  find("percent", HTMLElement).textContent = percent;
  fill("figures", figures(status));
  fill("participants", status.participants.map(participant), "None has joined yet.");
  fill("phases", phases(status.seconds_by_phase), "No step has been taken.");
  fill("warnings", status.warnings.map((text) => make("li", "warning", text)).reverse(), "None.");
}

/**
 * Replaces a list's items only if they have changed, so that the user can select its text.
 * @param {string} id
 * @param {HTMLElement[]} items
 */
function fill(id, items, ifEmpty = "") {
  const holder = find(id, HTMLElement);
  const fresh = items.length > 0 ? items : [make("li", "", make("small", "", ifEmpty))];
  if (fresh.length !== holder.children.length || fresh.some((item, i) => !item.isEqualNode(holder.children[i]))) {
    holder.replaceChildren(...fresh);
  }
}

/** @param {Status} status */
function figures(status) {
  const left = status.seconds_left === undefined ? "–" : duration(status.seconds_left);
  const recoveries = Number(status.recoveries);
  const saved = status.checkpoint_step === undefined ? "none yet" : `step ${count(status.checkpoint_step)}`;
  return [
    ["Simulated time", `${figure(status.time, 4)} s`, `of ${figure(status.end_time, 4)} s`],
    isOver(status)
      ? ["Wall time", duration(status.wall_seconds), ""]
      : ["Time left", left, `after ${duration(status.wall_seconds)}`],
    ["Coupling step", count(status.step), `of ${count(status.steps)}`],
    ["Particles", count(status.particles), ""],
    ["Speed", `${figure(status.particle_steps_per_second / 1e6)} M`, "particle-steps/s"],
    isOver(status) && status.checkpoint_step === undefined
      ? ["Recoveries", count(recoveries), ""]
      : ["Last checkpoint", saved, recoveries ? `rolled back ${recoveries}×` : ""],
  ].map(([label, value, note]) =>
    make("div", "card", make("dt", "", label), make("dd", "", value, " ", make("small", "", note))),
  );
}

/** @param {number} share */
function bar(share) {
  const element = make("progress", "");
  element.value = share;
  return element;
}

/** @param {Participant} one */
function participant(one) {
  const dem = one.role === "dem";
  const load = bar(one.load);
  load.style.setProperty("--bar", dem ? PALETTE[one.rank % PALETTE.length] : "#8b97a8");
  const state = make("span", "state", one.state);
  state.dataset.state = one.state;
  const role = `${ROLES[one.role]} rank ${one.rank}${dem ? ` · ${count(one.particles)} particles` : ""}`;
  return make(
    "li",
    "",
    row(one.name, state),
    load,
    row(make("small", "", role), `${Math.round(100 * one.load)}% busy`),
  );
}

/** @param {Record<string, number>} seconds */
function phases(seconds) {
  const total = Object.values(seconds).reduce((a, b) => a + b, 0);
  return Object.entries(seconds)
    .filter(([, spent]) => spent > 0.005 * total)
    .sort(([, a], [, b]) => b - a)
    .map(([name, spent]) =>
      make("li", "", row(ROLES[name] ?? name, `${Math.round((100 * spent) / total)}%`), bar(spent / total)),
    );
}
