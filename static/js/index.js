// The F3 index. Enter links only a row that belongs to the text as it now stands.

import { Latest, fragment } from "./requests.js";

const dialog = document.getElementById("index");
const query = document.getElementById("index-query");
const results = document.getElementById("index-results");
const preview = document.getElementById("index-preview");
const filters = [...dialog.querySelectorAll("select")];
const typeFilter = dialog.querySelector("[name=type]");
const createButton = dialog.querySelector("[data-index=create]");
const listing = new Latest();
const previewing = new Latest();

let caller = null;
let view = "search";
let selected = null;
let timer = 0;
let isWaiting = false;
let enterIsWaiting = false;

const list = () => results.querySelector("#index-list");
const hits = () => [...list().children];

/** `caller` has the field's tag and linksTo, its text, whether Enter was typed ahead, and what to do on `link` and `create`. */
export function openIndex(opener) {
  caller = opener;
  dialog.querySelector("[data-index-tag]").textContent = opener.label ?? opener.tag;
  const types = [...opener.linksTo];
  for (const each of typeFilter.options) each.hidden = each.disabled = each.value ? !types.includes(each.value) : types.length === 1;
  for (const each of dialog.querySelectorAll("[data-types]")) each.hidden = !types.some((type) => each.dataset.types.includes(type));
  for (const filter of filters) filter.value = "";
  if (types.length === 1) typeFilter.value = types[0];
  query.value = opener.text;
  list().replaceChildren();
  dialog.showModal();
  query.select();
  setView(view === "online" ? "search" : view);
  if (opener.hasEnter) linkSelected();
}

async function load(page = {}, delay = 0) {
  // From here until the reply, nothing is selected: the rows on screen answer an older question.
  isWaiting = true;
  enterIsWaiting = false;
  select(null);
  createButton.hidden = createButton.dataset.notFor === typeFilter.value;
  results.setAttribute("aria-busy", "true");
  listing.cancel();
  clearTimeout(timer);
  if (delay) return (timer = setTimeout(() => load(page), delay));
  const parameters = new URLSearchParams({ tag: caller.tag, q: query.value, ...page });
  for (const filter of filters) parameters.set(filter.name, filter.value);
  const html = await listing.request(`${dialog.dataset[view]}?${parameters}`);
  if (html === undefined) return;
  isWaiting = false;
  dialog.querySelector("[data-index-trouble]").hidden = html !== null;
  results.removeAttribute("aria-busy");
  if (html === null) return list().replaceChildren();
  results.replaceChildren(fragment(html));
  results.scrollTop = 0;
  select(hits()[list().dataset.selected]);
  dialog.querySelector("[data-paging]").hidden = view === "search";
  for (const end of ["before", "after"]) dialog.querySelector(`[data-index=${end}]`).disabled = !list().dataset[end];
  // Someone who types ahead gets their link only if exactly one record has that name.
  if (enterIsWaiting && "unique" in list().dataset) linkSelected();
}

async function select(hit) {
  selected?.setAttribute("aria-selected", "false");
  selected = hit ?? null;
  if (!selected) {
    query.removeAttribute("aria-activedescendant");
    previewing.cancel();
    if (!isWaiting) preview.replaceChildren();
    return;
  }
  selected.setAttribute("aria-selected", "true");
  query.setAttribute("aria-activedescendant", selected.id);
  selected.scrollIntoView({ block: "nearest" });
  const sent = results.querySelector(`template[data-for="${selected.id}"]`);
  if (sent) return preview.replaceChildren(sent.content.cloneNode(true));
  const html = await previewing.request(dialog.dataset.preview.replace("NUMBER", JSON.parse(selected.dataset.link).number));
  if (html !== undefined) preview.replaceChildren(fragment(html ?? ""));
}

function step(distance) {
  if (isWaiting) return;
  listing.cancel(); // A record that is being fetched is no longer the chosen one.
  results.removeAttribute("aria-busy");
  const wanted = hits().indexOf(selected) + distance;
  const end = distance < 0 ? "before" : "after";
  if (!hits()[wanted] && list().dataset[end]) load({ [end]: list().dataset[end] });
  else select(hits()[Math.max(0, Math.min(hits().length - 1, wanted))]);
}

const turnPage = (direction) => step(direction * (view === "search" ? 10 : Infinity));

function linkSelected() {
  if (isWaiting) {
    enterIsWaiting = true;
  } else if (selected?.dataset.use) {
    query.value = selected.dataset.use;
    load();
  } else if (selected && view === "online") {
    storeAndLink(JSON.parse(selected.dataset.link).number);
  } else if (selected) {
    link(JSON.parse(selected.dataset.link));
  }
}

function link(target) {
  close();
  caller.link(target);
}

async function storeAndLink(number) {
  results.setAttribute("aria-busy", "true");
  const reply = await listing.request(dialog.dataset.store, new URLSearchParams({ number, tag: caller.tag }));
  if (reply === undefined) return;
  results.removeAttribute("aria-busy");
  dialog.querySelector("[data-index-trouble]").hidden = reply !== null;
  const { target, problem } = JSON.parse(reply ?? "{}");
  if (target) link(target);
  else if (problem) preview.replaceChildren(Object.assign(document.createElement("p"), { className: "notice error", role: "alert", textContent: problem }));
}

function create() {
  if (createButton.hidden) return;
  if (!typeFilter.value) return typeFilter.focus();
  close();
  caller.create(typeFilter.value, query.value);
}

function close() {
  clearTimeout(timer);
  listing.cancel();
  previewing.cancel();
  dialog.close();
}

function setView(name) {
  view = name;
  for (const button of dialog.querySelectorAll("[data-view]")) button.setAttribute("aria-pressed", button.dataset.view === name);
  query.focus();
  load();
}

const ANYWHERE = { F3: () => setView(view === "search" ? "register" : "search"), F4: () => dialog.querySelector("[data-view=online]")?.click(), F2: create, Escape: close };
const IN_QUERY = { ArrowDown: () => step(1), ArrowUp: () => step(-1), PageDown: () => turnPage(1), PageUp: () => turnPage(-1), Enter: linkSelected };
const BUTTONS = { link: linkSelected, create, close, before: () => turnPage(-1), after: () => turnPage(1) };

dialog.addEventListener("keydown", (event) => {
  const action = ANYWHERE[event.key] ?? (event.target === query && !event.isComposing && IN_QUERY[event.key]);
  if (!action) return;
  event.preventDefault();
  action();
});
// DNB's service is asked once the typing pauses.
dialog.addEventListener("input", () => load({}, view === "online" ? 700 : 0));
dialog.addEventListener("click", ({ target }) => {
  const hit = target.closest(".hit");
  const button = target.closest("button");
  if (hit && !isWaiting) select(hit);
  else if (button?.dataset.view) setView(button.dataset.view);
  else if (button) BUTTONS[button.dataset.index]();
  if (dialog.open && (hit || button?.closest("[data-paging]"))) query.focus();
});
results.addEventListener("dblclick", ({ target }) => target.closest(".hit") === selected && linkSelected());
