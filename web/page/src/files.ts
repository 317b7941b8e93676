// Files that the user chooses or drops. They go to the worker, and nowhere else.

import { toast } from "./dom.js";
import type { Bytes } from "./protocol.js";

const MOST_BYTES = 64 << 20;

export async function contents(file: File): Promise<Bytes | undefined> {
  if (file.size > MOST_BYTES) return void toast(`${file.name} passes the limit of 64 MiB.`);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    return void toast(`${file.name} cannot be read.`);
  }
}

export function onChoice(input: HTMLInputElement, take: (file: File) => Promise<void>): void {
  input.onchange = () => {
    const file = input.files?.[0];
    input.value = "";
    if (file) void take(file);
  };
}

export function onDrop(zone: HTMLElement, take: (file: File) => Promise<void>): void {
  const hasFiles = (event: DragEvent): boolean =>
    event.dataTransfer?.types.includes("Files") ?? false;
  zone.ondragover = (event) => {
    if (hasFiles(event)) event.preventDefault();
    zone.classList.toggle("over", hasFiles(event));
  };
  zone.ondragleave = () => zone.classList.remove("over");
  zone.ondrop = (event) => {
    const file = event.dataTransfer?.files[0];
    for (const own of document.querySelectorAll(".over")) own.classList.remove("over");
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    void take(file);
  };
}
