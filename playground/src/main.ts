// Holds the state, and has the answer follow it.

import { Answer } from "./answer";
import { copies, find } from "./dom";
import { Editor } from "./editor";
import { Engine } from "./engine/client";
import type { Ask } from "./engine/query";
import { FIRST, Gallery } from "./gallery";
import { offerLooks } from "./looks";
import { leave, link, recall, remember } from "./memory";
import type { State } from "./state";
import { Work } from "./work";

/** The pause in typing that starts the engine, and the longer one that interrupts it. */
const PAUSE_MS = { idle: 30, busy: 300 };

const work = new Work();
const engine = new Engine(find("#engine").textContent, work.report.bind(work));
const editor = new Editor(find("#editor"), (text) => change({ text }));
const gallery = new Gallery((next) => leave(state, next).then(() => open(next)));
const answer = new Answer(editor, gallery, change, act);

let state = FIRST;
/** Whether the text has been edited since it was opened. */
let isTyped = false;
/** Counts the answers that have been begun. Only the last goes on. */
let turn = 0;
let pause: ReturnType<typeof setTimeout> | undefined;

function change(changes: Partial<State>) {
  state = { ...state, ...changes };
  remember(state);
  if (changes.text === undefined) return follow();
  isTyped = true;
  follow(engine.isBusy ? PAUSE_MS.busy : PAUSE_MS.idle);
}

function open(next: State) {
  [state, isTyped] = [next, false];
  remember(state);
  editor.load(state.text);
  gallery.show(state);
  answer.clear();
  follow();
}

/** Does `job` after `delay`, in place of whatever is being done. */
function begin(job: (ask: Ask) => Promise<void>, delay?: number) {
  const [own, { text, module, settings }] = [++turn, state];
  const ask: Ask = async (job) => {
    const reply = await engine.ask({ text, module, settings, job });
    return own === turn ? reply : new Promise(() => {});
  };
  const run = () =>
    job(ask).finally(() => {
      if (own !== turn) return;
      engine.stop();
      work.end();
    });
  work.begin();
  clearTimeout(pause);
  if (delay) pause = setTimeout(run, delay);
  else run();
}

function follow(delay?: number) {
  begin((ask) => answer.show(state, isTyped, ask), delay);
}

function act(job: (state: State, ask: Ask) => Promise<void>) {
  begin(async (ask) => {
    await answer.show(state, isTyped, ask);
    await job(state, ask);
  });
}

find("#stop").onclick = () => {
  turn++;
  clearTimeout(pause);
  engine.stop();
  work.end();
  answer.clear();
  answer.verdict.withhold("Stopped");
  find("#again").hidden = false;
  find("#again").focus();
};
find("#again").onclick = () => open(state);
copies(find("#share"), () => link(state), "The link is in the address bar.");
offerLooks();

addEventListener("hashchange", async () => open((await recall("navigation")) ?? state));
recall("load").then((recalled) => open(recalled ?? FIRST));
