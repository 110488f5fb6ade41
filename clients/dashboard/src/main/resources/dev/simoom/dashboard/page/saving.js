// Saves pictures and films as downloads.
import { webm } from "./webm.js";

const FRAMES_A_SECOND = 10;
const FRAMES_TO_A_KEY = 10;
/** Far more than a camera's film needs, because small spheres compress badly. */
const BITS_A_PIXEL = 1.5;

/**
 * @param {Blob} content
 * @param {string} name
 */
export function download(content, name) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/** Browsers offer the encoder only to pages from localhost or over HTTPS. */
export const canFilm = () => "VideoEncoder" in window;

/**
 * Each picture becomes one frame, however long it took to draw.
 * @param {AsyncIterable<HTMLCanvasElement>} pictures at least one
 */
export async function film(pictures) {
  /** @type {EncodedVideoChunk[]} */
  const frames = [];
  /** @type {Error | undefined} */
  let failure;
  /** @type {VideoColorSpaceInit} */
  let space = {};
  const encoder = new VideoEncoder({
    output: (frame, metadata) => {
      frames.push(frame);
      space = metadata?.decoderConfig?.colorSpace ?? space;
    },
    error: (error) => {
      failure = error;
    },
  });
  let [width, height, count] = [0, 0, 0];
  try {
    for await (const picture of pictures) {
      if (count === 0) {
        // Players expect even sides.
        [width, height] = [picture.width & ~1, picture.height & ~1];
        const bitrate = Math.round(BITS_A_PIXEL * width * height * FRAMES_A_SECOND);
        encoder.configure({ codec: "vp8", width, height, bitrate, framerate: FRAMES_A_SECOND });
      }
      const frame = new VideoFrame(picture, {
        timestamp: (1e6 * count) / FRAMES_A_SECOND,
        visibleRect: { x: 0, y: 0, width: picture.width & ~1, height: picture.height & ~1 },
      });
      encoder.encode(frame, { keyFrame: count % FRAMES_TO_A_KEY === 0 });
      frame.close();
      count++;
      if (count % FRAMES_TO_A_KEY === 0) {
        // Otherwise pictures would pile up in memory ahead of a slow encoder.
        await encoder.flush();
      }
    }
    await encoder.flush();
  } catch (error) {
    throw failure ?? error;
  } finally {
    encoder.state === "closed" || encoder.close();
  }
  return webm(frames, width, height, FRAMES_A_SECOND, space);
}
