// The engine, as the page sees it: one query at a time, in a worker that can be thrown away.

import { convert, fromBase64 } from "../bytes";
import type { News, Order, Query, Reply } from "./query";

/** The bundled text of `worker.ts`. */
declare const WORKER: string;

/** How many replies are kept, so that a slider or a tab goes back at once. */
const KEPT = 64;

interface Pending {
  key: string;
  reply: Promise<Reply>;
}

/** The reply if the engine has died, which says nothing of the task. */
function crashed(cause: string): Reply {
  const message =
    `the engine has crashed: ${cause}\n` +
    "your text is safe; if it nests very deeply or needs much memory, try it with `iis`";
  return { text: "", errors: [{ message }], warnings: [] };
}

/** Half a surrogate pair is no text to Rust. */
const wellFormed = (_: string, value: unknown) =>
  typeof value === "string" ? value.replace(/\p{Cs}/gu, "\ufffd") : value;

export class Engine {
  readonly #module: Promise<WebAssembly.Module>;
  readonly #script = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));
  readonly #kept = new Map<string, Reply>();
  #worker?: Worker = new Worker(this.#script);
  #pending?: Pending;

  /** `packed` is the WebAssembly, as gzip in base64. */
  constructor(
    packed: string,
    private readonly progress: (activity: string, share: number) => void,
  ) {
    const wasm = convert(fromBase64(packed), new DecompressionStream("gzip"));
    this.#module = wasm.then((bytes) => WebAssembly.compile(bytes));
  }

  get isBusy(): boolean {
    return this.#pending !== undefined;
  }

  /** The reply, which never comes if the work is stopped or another query has to be run first. */
  ask(query: Query): Promise<Reply> {
    const key = JSON.stringify(query, wellFormed);
    const kept = this.#kept.get(key);
    if (kept) return Promise.resolve(kept);
    if (this.#pending?.key === key) return this.#pending.reply;
    this.stop();
    const reply = new Promise<Reply>((resolve) => this.#start(key, resolve));
    this.#pending = { key, reply };
    return reply;
  }

  stop() {
    if (this.#pending) this.#discard();
  }

  #discard() {
    this.#worker?.terminate();
    this.#worker = this.#pending = undefined;
  }

  #start(key: string, resolve: (reply: Reply) => void) {
    this.#worker ??= new Worker(this.#script);
    const worker = this.#worker;
    const hear = (news: News) => {
      if (worker !== this.#worker) return;
      if ("activity" in news) return this.progress(news.activity, news.share);
      if ("crash" in news) {
        this.#discard();
        return resolve(crashed(news.crash));
      }
      const reply: Reply = JSON.parse(news.reply);
      this.#pending = undefined;
      this.#kept.set(key, reply);
      for (const old of [...this.#kept.keys()].slice(0, -KEPT)) this.#kept.delete(old);
      resolve(reply);
    };
    worker.onmessage = ({ data }) => hear(data);
    worker.onerror = ({ message }) => hear({ crash: message ?? "its worker cannot start" });
    this.#module
      .then((module) => worker.postMessage({ module, query: key } satisfies Order))
      .catch((error) => hear({ crash: String(error) }));
  }
}
