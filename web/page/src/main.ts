// Puts the page together.

import { type Child, button, copy, download, element, find, toast } from "./dom.js";
import { Editor } from "./editor.js";
import { Engine } from "./engine.js";
import { EntryList } from "./entries.js";
import { contents, onChoice, onDrop } from "./files.js";
import { setUpHelp } from "./help.js";
import { isShared, linkTo, sharedScript } from "./link.js";
import { describeOptions, setUpMatching } from "./matching.js";
import { Notebook } from "./notebook.js";
import { type Bytes, textOf } from "./protocol.js";
import { Store } from "./store.js";

const NOT_STORED =
  "This browser is not keeping the entries. Save them as a script before you leave.";
const NOT_RESTORED =
  "Some definitions were not made again, and are missing here. They are still stored, and a reload tries again.";
const SCRIPT_NAME = /\.(horner|txt)$/i;

function banner(text: string, ...actions: Child[]): void {
  const holder = find("banners", HTMLElement);
  if (!holder.textContent.includes(text))
    holder.append(element("p", {}, element("span", {}, text), ...actions));
}

function showView(name: string): void {
  for (const own of ["calculator", "matching"]) {
    find(own, HTMLElement).hidden = own !== name;
    find(`show-${own}`, HTMLButtonElement).ariaPressed = String(own === name);
  }
}

function setUpStop(engine: Engine): void {
  find("stop", HTMLButtonElement).onclick = () => engine.stop();
  addEventListener("keydown", (event) => {
    const isFree =
      !event.defaultPrevented && !document.querySelector("dialog[open], :popover-open");
    if (event.key === "Escape" && isFree && !find("busy", HTMLElement).hidden) engine.stop();
  });
}

/** Each line becomes an entry. */
async function load(
  engine: Engine,
  notebook: Notebook,
  name: string,
  script: Bytes,
): Promise<void> {
  let lines: string[] = [];
  await engine.ask(
    { type: "split", name },
    (reply) => {
      if (reply.type === "lines") lines = reply.lines;
      else if (reply.type === "error") toast(textOf(reply.text));
    },
    script,
  );
  for (const line of lines) if ((await notebook.run(line)) === "stopped") break;
}

function setUpMenu(engine: Engine, notebook: Notebook): void {
  const take = async (file: File): Promise<void> => {
    const bytes = await contents(file);
    if (!bytes) return;
    showView("calculator");
    engine.tell({ type: "file", name: file.name }, bytes);
    if (SCRIPT_NAME.test(file.name)) await load(engine, notebook, file.name, bytes);
    else toast(`Statements can now read "${file.name}".`);
  };
  const share = (): Promise<void> =>
    linkTo(notebook.script()).then(
      (link) => copy(link, "The link"),
      () => toast("The entries are too long for a link. Save them as a script."),
    );
  const actions: Record<string, () => unknown> = {
    save: () => download("entries.horner", notebook.script()),
    load: () => find("script", HTMLInputElement).click(),
    share,
    clear: () => confirm("Clear every entry? The definitions stay.") && notebook.clearAll(),
    reset: () => confirm("Forget every entry and every definition?") && notebook.reset(),
  };
  for (const [id, action] of Object.entries(actions)) {
    find(id, HTMLButtonElement).onclick = () => {
      find("menu", HTMLElement).hidePopover();
      action();
    };
  }
  onChoice(find("script", HTMLInputElement), take);
  onDrop(document.body, take);
}

/** A link opens apart from the reader's own entries, until the reader asks to keep it. */
async function openShared(engine: Engine, notebook: Notebook): Promise<void> {
  const leave = (): void => location.assign(location.pathname);
  const keep = async (): Promise<void> => {
    try {
      await notebook.copyTo(await Store.open(() => banner(NOT_STORED)));
      leave();
    } catch {
      banner(NOT_STORED);
    }
  };
  const back = button("Back to mine", leave, "plain");
  const script = await sharedScript().catch(() =>
    banner("This link is damaged or incomplete.", back),
  );
  if (!script) return;
  const text = "These entries came from a link, and are apart from your own.";
  banner(
    text,
    button("Add to mine", () => void keep(), "plain"),
    back,
  );
  await load(engine, notebook, "the link", script);
}

async function start(): Promise<void> {
  const opening = isShared()
    ? undefined
    : Store.open(() => banner(NOT_STORED)).catch(() => void banner(NOT_STORED));
  const engine = new Engine({
    busy: (isBusy) => (find("busy", HTMLElement).hidden = !isBusy),
    lost: () => banner(NOT_RESTORED),
    broken: () => banner("The calculator could not be loaded. Reload, or try a newer browser."),
  });
  const offer = (line: string): void => {
    showView("calculator");
    editor.set(line);
  };
  const run = (line: string): void => {
    void notebook.run(line).then(async () => {
      // What is added to shared entries is kept in the address.
      if (isShared()) history.replaceState(null, "", await linkTo(notebook.script()));
    });
  };
  const list = new EntryList(offer, (id) => notebook.clear(id));
  const notebook = new Notebook(engine, list, await opening);
  await notebook.open();
  const editor = new Editor(engine, () => notebook.inOrder().flatMap((own) => own.line ?? []), run);
  list.open(notebook.inOrder());
  for (const example of find("examples", HTMLElement).querySelectorAll("button")) {
    example.onclick = () => {
      run(example.querySelector("code")?.textContent ?? "");
      find("line", HTMLTextAreaElement).focus();
    };
  }
  for (const name of ["calculator", "matching"])
    find(`show-${name}`, HTMLButtonElement).onclick = () => showView(name);
  setUpStop(engine);
  setUpMenu(engine, notebook);
  setUpMatching(engine);
  void engine.ask({ type: "help" }, (reply) => {
    if (reply.type !== "help") return;
    setUpHelp(reply.articles, offer);
    describeOptions(reply.options);
    // Only a secure site can work offline.
    if ("serviceWorker" in navigator) void navigator.serviceWorker.register("offline.js");
  });
  document.body.dataset.state = "ready";
  if (isShared()) await openShared(engine, notebook);
}

addEventListener("hashchange", () => location.reload());
await start();
