// A script in the part of a link after `#`, which browsers send to no server.

import type { Bytes } from "./protocol.js";

const PREFIX = "#v1:";
/** A short link can unfold to any size. */
const MOST_BYTES = 1 << 20;

export function isShared(): boolean {
  return /^#v\d+:/.test(location.hash);
}

export async function linkTo(script: string): Promise<string> {
  const text = new Blob([script]);
  if (text.size > MOST_BYTES) throw new RangeError();
  const packed = await new Response(
    text.stream().pipeThrough(new CompressionStream("deflate")),
  ).arrayBuffer();
  const digits = btoa(
    Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""),
  );
  const safe = digits.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return new URL(PREFIX + safe, location.href).href;
}

/** It fails on a link that is cut short, too large or of a later version. */
export async function sharedScript(): Promise<Bytes> {
  const digits = location.hash.replace(PREFIX, "").replaceAll("-", "+").replaceAll("_", "/");
  const packed = Uint8Array.from(atob(digits), (character) => character.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Bytes, Bytes>({
    transform(chunk, controller) {
      if ((size += chunk.length) > MOST_BYTES) throw new RangeError();
      controller.enqueue(chunk);
    },
  });
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Uint8Array(await new Response(unpacked.pipeThrough(limit)).arrayBuffer());
}
