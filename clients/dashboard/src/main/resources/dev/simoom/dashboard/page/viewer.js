// The 3-D panel: its time slider, the requests for snapshots, and saving what it shows.
import { call, Refusal, sleep } from "./api.js";
import { extentOf } from "./colours.js";
import { figure, find } from "./dom.js";
import { captionOf, paint, quantitiesOf } from "./painter.js";
import { showNotice } from "./panels.js";
import { canFilm, download, film } from "./saving.js";
import { Stage } from "./stage.js";
import { Tools } from "./tools.js";

/** @import { Extent, Layer, Run, Scenery, Snapshot } from "./types.js" */

/** A saved picture's pixels for each of the page's. */
const PICTURE_RATIO = 2;
const FILM_RATIO = 1.5;

export class Viewer {
  #frame = find("frame", HTMLInputElement);
  #play = find("play", HTMLButtonElement);
  #film = find("film", HTMLButtonElement);
  #caption = find("caption", HTMLElement);
  #tools = new Tools(
    () => this.#paint(),
    () => this.#refresh(),
  );
  /** @type {Stage | undefined} */
  #stage;
  /** @type {{run: Run, scenery: Scenery} | undefined} */
  #subject;
  /** @type {Snapshot | undefined} */
  #snapshot;
  /** Whether the controls ask for something that the current snapshot does not contain. */
  #stale = true;
  #playing = false;
  #waiting = new AbortController();
  /** @type {AbortController | undefined} */
  #filming;
  #onTime;

  /** @param {(time: number) => void} onTime called with the time slider's position */
  constructor(onTime) {
    this.#onTime = onTime;
    try {
      this.#stage = new Stage(find("stage", HTMLElement), find("legends", HTMLCanvasElement));
    } catch {
      this.#caption.textContent = "The 3-D view needs WebGL, which this browser does not offer.";
      return;
    }
    this.#frame.addEventListener("input", () => this.#refresh());
    this.#play.addEventListener("click", () => this.#setPlaying(!this.#playing));
    this.#film.addEventListener("click", () => (this.#filming ? this.#filming.abort() : void this.#saveFilm()));
    find("picture", HTMLButtonElement).addEventListener("click", () => this.#savePicture());
    void this.#follow();
  }

  /**
   * @param {Run} run
   * @param {Scenery} scenery
   */
  open(run, scenery) {
    const frames = run.frame_times.length;
    // A run that was only resumed keeps the user's choices and camera.
    const same = this.#subject?.run.frame_times.length === frames && sameScenery(this.#subject.scenery, scenery);
    this.#filming?.abort();
    this.#subject = { run, scenery };
    this.#snapshot = undefined;
    this.#frame.max = String(Math.max(0, frames - 1));
    this.#frame.value = this.#frame.max;
    find("timeline", HTMLElement).hidden = frames === 0;
    if (!same) {
      this.#tools.reset(run, scenery);
      this.#stage?.setScenery(scenery);
    }
    this.#refresh();
  }

  #refresh() {
    this.#stale = true;
    this.#waiting.abort();
    // A cut follows its slider at once, and does not wait for the next snapshot.
    this.#paint();
  }

  /** @param {boolean} playing */
  #setPlaying(playing) {
    this.#playing = playing;
    this.#play.textContent = playing ? "Pause" : "Play";
  }

  /** Requests one snapshot at a time, and none while the page is hidden. */
  async #follow() {
    for (;;) {
      const recorded = Boolean(this.#subject?.run.frame_times.length);
      if (this.#playing && !this.#stale) {
        this.#frame.valueAsNumber = (this.#frame.valueAsNumber + 1) % (Number(this.#frame.max) + 1);
        this.#setPlaying(this.#frame.value !== this.#frame.max);
        this.#stale = true;
      }
      const wanted = !document.hidden && !this.#filming && (this.#stale || !recorded);
      await sleep(wanted && this.#subject && !(await this.#fetch(this.#subject.scenery, recorded)) ? 1000 : 60);
    }
  }

  /**
   * @param {Scenery} scenery
   * @param {{frame: string, after: string}} which
   * @param {AbortSignal | null} signal
   */
  async #request(scenery, which, signal) {
    const { cut, most, walls } = this.#tools.choices(scenery);
    const query = new URLSearchParams({
      max_particles: String(most),
      slice_axis: "xyz"[cut.axis],
      slice_position: String(cut.at),
      slice_by_cells: "true",
      wall_temperatures: String(walls === "temperature"),
      ...which,
    });
    return /** @type {Snapshot | null} */ (await call(`snapshot?${query}`, { signal }));
  }

  /**
   * @param {Scenery} scenery
   * @param {boolean} recorded
   * @returns {Promise<boolean>} whether to ask again soon
   */
  async #fetch(scenery, recorded) {
    const waiting = new AbortController();
    this.#waiting = waiting;
    const after = this.#stale || !this.#snapshot ? "-1" : this.#snapshot.step;
    // Abort only a wait for the next step. Otherwise nothing would be drawn while a slider is being dragged.
    const signal = this.#stale ? null : waiting.signal;
    try {
      const snapshot = await this.#request(scenery, { frame: this.#frame.value, after }, signal);
      if (snapshot) {
        this.#stale = waiting.signal.aborted;
        this.#snapshot = snapshot;
        this.#paint();
        if (recorded) {
          find("moment", HTMLElement).textContent = `t = ${figure(snapshot.time, 5)} s`;
          this.#onTime(snapshot.time);
        }
      }
      return snapshot !== null;
    } catch (error) {
      if (error instanceof Refusal) {
        this.#caption.textContent = error.message;
        this.#stale = waiting.signal.aborted;
      }
      return waiting.signal.aborted;
    }
  }

  /**
   * @param {Snapshot | undefined} snapshot
   * @param {Map<Layer, Extent>} [extents] to use in place of the snapshot's own
   */
  #paint(snapshot = this.#snapshot, extents) {
    if (!snapshot || !this.#stage || !this.#subject) {
      return;
    }
    const { scenery } = this.#subject;
    this.#tools.offerFields(snapshot);
    const choices = this.#tools.choices(scenery);
    const scaled = new Set();
    paint(this.#stage, snapshot, scenery, choices, (layer, title, extent) => {
      scaled.add(layer);
      return this.#tools.range(layer, title, extents?.get(layer) ?? extent);
    });
    this.#tools.offerRanges(scaled);
    this.#caption.textContent = captionOf(snapshot, scenery, choices);
  }

  #savePicture() {
    const name = `${this.#subject?.run.status.name}-${this.#snapshot?.step ?? 0}.png`;
    this.#stage?.capture(this.#caption.textContent ?? "", PICTURE_RATIO).toBlob((png) => png && download(png, name));
  }

  async #saveFilm() {
    if (!this.#stage || !this.#subject) {
      return;
    }
    if (!canFilm()) {
      showNotice("This browser cannot encode a film here. Open the page at localhost or over HTTPS, in a recent one.");
      return;
    }
    const { run, scenery } = this.#subject;
    const filming = new AbortController();
    this.#setFilming(filming);
    try {
      download(await film(this.#pictures(this.#stage, run, scenery, filming.signal)), `${run.status.name}.webm`);
    } catch (error) {
      if (!filming.signal.aborted) {
        showNotice(`The film was not saved: ${error instanceof Error ? error.message : error}`);
      }
    } finally {
      this.#setFilming(undefined);
      this.#refresh();
    }
  }

  /** @param {AbortController | undefined} filming */
  #setFilming(filming) {
    this.#filming = filming;
    this.#setPlaying(false);
    this.#film.textContent = filming ? "Cancel" : "Save film";
    for (const id of ["tools", "stage", "play", "frame"]) {
      find(id, HTMLElement).inert = Boolean(filming);
    }
  }

  /**
   * Reads the frames twice: first for the ranges of all of them, so that a colour means the same throughout the film.
   * @param {Stage} stage
   * @param {Run} run
   * @param {Scenery} scenery
   * @param {AbortSignal} signal
   */
  async *#pictures(stage, run, scenery, signal) {
    /** @type {Map<Layer, Extent>} */
    const extents = new Map();
    for (const pass of ["Reading", "Drawing"]) {
      for (const frame of run.frame_times.keys()) {
        find("moment", HTMLElement).textContent = `${pass} ${frame + 1} of ${run.frame_times.length}`;
        const which = { frame: String(frame), after: "-1" };
        const snapshot = /** @type {Snapshot} */ (await this.#request(scenery, which, signal));
        if (pass === "Reading") {
          for (const [layer, { values }] of quantitiesOf(snapshot, scenery, this.#tools.choices(scenery))) {
            extents.set(layer, extentOf([...(extents.get(layer) ?? []), ...extentOf(values)]));
          }
        } else {
          this.#paint(snapshot, extents);
          yield stage.capture(this.#caption.textContent ?? "", FILM_RATIO);
        }
      }
    }
  }
}

/**
 * @param {Scenery} a
 * @param {Scenery} b
 */
const sameScenery = (a, b) => JSON.stringify(a) === JSON.stringify(b);
