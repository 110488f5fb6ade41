// Puts VP8 frames into a WebM file. Its elements are those of Matroska (RFC 9559): an id, a size and the content.

/** @typedef {Uint8Array<ArrayBuffer> | Blob | string} Part */

/**
 * @param {number} value
 * @param {number} length in bytes, most significant first
 */
const whole = (value, length = 4) =>
  Uint8Array.from({ length }, (_, i) => Math.floor(value / 256 ** (length - 1 - i)) % 256);

/**
 * @param {number} id
 * @param {...Part} parts
 */
function element(id, ...parts) {
  const content = new Blob(parts);
  // The first byte of the size says that seven more follow.
  return new Blob([whole(id, Math.ceil(id.toString(16).length / 2)), whole(1, 1), whole(content.size, 7), content]);
}

/**
 * Without this, players assume the limited range of brightness, and darken a film that uses the full one.
 * @param {VideoColorSpaceInit} space
 */
function colour({ matrix, fullRange, transfer, primaries }) {
  /** @type {Record<string, number>} */
  const codes = { bt709: 1, bt470bg: 5, smpte170m: 6, "iec61966-2-1": 13 };
  const unspecified = 2;
  /** @param {string | null | undefined} name */
  const code = (name) => whole(codes[name ?? ""] ?? unspecified);
  return element(
    0x55b0,
    element(0x55b1, code(matrix)),
    element(0x55b9, whole(fullRange ? 2 : 1)),
    element(0x55ba, code(transfer)),
    element(0x55bb, code(primaries)),
  );
}

/**
 * @param {EncodedVideoChunk[]} frames in order
 * @param {number} width
 * @param {number} height
 * @param {number} rate frames a second
 * @param {VideoColorSpaceInit} space as the encoder reports it
 */
export function webm(frames, width, height, rate, space) {
  const duration = new DataView(new ArrayBuffer(8));
  duration.setFloat64(0, (1000 * frames.length) / rate);
  const docType = [element(0x4282, "webm"), element(0x4287, whole(2)), element(0x4285, whole(2))];
  const info = element(
    0x1549a966,
    element(0x2ad7b1, whole(1e6)), // Times are in milliseconds.
    element(0x4489, new Uint8Array(duration.buffer)),
    element(0x4d80, "Simoom"),
    element(0x5741, "Simoom"),
  );
  const track = element(
    0xae,
    element(0xd7, whole(1)), // Its number,
    element(0x73c5, whole(1)), // its unique id,
    element(0x83, whole(1)), // and its type: video.
    element(0x86, "V_VP8"),
    element(0x23e383, whole(Math.round(1e9 / rate))), // A frame's duration, in nanoseconds.
    element(0xe0, element(0xb0, whole(width)), element(0xba, whole(height)), colour(space)),
  );
  // Each key frame starts a cluster, so that a player can seek to it.
  /** @type {{start: number, blocks: Blob[]}[]} */
  const clusters = [];
  for (const frame of frames) {
    const time = Math.round(frame.timestamp / 1000);
    if (frame.type === "key") {
      clusters.push({ start: time, blocks: [] });
    }
    const { start, blocks } = clusters[clusters.length - 1];
    const data = new Uint8Array(frame.byteLength);
    frame.copyTo(data);
    const flags = frame.type === "key" ? 0x80 : 0;
    blocks.push(element(0xa3, whole(0x81, 1), whole(time - start, 2), whole(flags, 1), data));
  }
  const body = clusters.map(({ start, blocks }) => element(0x1f43b675, element(0xe7, whole(start)), ...blocks));
  const segment = element(0x18538067, info, element(0x1654ae6b, track), ...body);
  return new Blob([element(0x1a45dfa3, ...docType), segment], { type: "video/webm" });
}
