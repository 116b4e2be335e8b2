// Runs queries in the engine. After a crash the page starts another worker.

import type { News, Order } from "./query";

const PROGRESS_EVERY_MS = 50;

/** An instance never gives memory back, so one that has taken more than this is dropped. */
const KEPT_BYTES = 192 << 20;

interface Exports {
  memory: WebAssembly.Memory;
  run(length: number): void;
}

let engine: Exports | undefined;
let query = new Uint8Array();
let told = 0;

const tell = (news: News) => postMessage(news);
const bytes = (start: number, length: number) =>
  new Uint8Array(engine?.memory.buffer ?? new ArrayBuffer(), start >>> 0, length);
const text = (start: number, length: number) => new TextDecoder().decode(bytes(start, length));

const page = {
  query: (start: number) => bytes(start, query.length).set(query),
  progress(start: number, length: number, share: number) {
    if (performance.now() - told < PROGRESS_EVERY_MS) return;
    told = performance.now();
    tell({ activity: text(start, length), share });
  },
  reply: (start: number, length: number) => tell({ reply: text(start, length) }),
  panicked(start: number, length: number) {
    throw new Error(text(start, length));
  },
};

self.onmessage = ({ data }: MessageEvent<Order>) => {
  try {
    [query, told] = [new TextEncoder().encode(data.query), performance.now()];
    engine ??= new WebAssembly.Instance(data.module, { page }).exports as unknown as Exports;
    engine.run(query.length);
    if (engine.memory.buffer.byteLength > KEPT_BYTES) engine = undefined;
  } catch (error) {
    tell({ crash: error instanceof Error ? error.message : String(error) });
  }
};
