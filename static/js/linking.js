// Linking a row to a record: from the records that are suggested while one types, or from the index.

import { goOnAfterLink } from "./coded_inputs.js";
import { openIndex } from "./index.js";
import * as popup from "./popup.js";
import { Latest, fragment } from "./requests.js";
import * as rows from "./rows.js";
import { leaveToCreate } from "./submit.js";

const PURPOSE = "records";
const MAX_SUGGESTIONS = 7;
const MIN_LETTERS = 2;
const PAUSE = 120;
// An academic degree is text, and never a record.
const NEVER_LINKED = ["akad"];

const form = document.getElementById("editor");
const searching = new Latest();
let timer = 0;

function link(row, target) {
  rows.link(row, target);
  goOnAfterLink(row);
}

export function index(row) {
  openIndex({
    tag: row.dataset.tag,
    label: rows.isPlain() ? row.querySelector(".label").textContent : row.dataset.tag,
    linksTo: row.dataset.linksTo,
    text: rows.nameOf(row),
    link: (target) => link(row, target),
    create: (type, name) => leaveToCreate(row.dataset.rowKey, type, name),
  });
}

export function stopSuggesting() {
  clearTimeout(timer);
  searching.cancel();
}

/** For those who do not know the keys: the ways on, if the record is not among the suggestions. */
function waysOn(row) {
  const { searchFurther, create } = document.getElementById("popup").dataset;
  const options = [popup.option("index", "", searchFurther, { note: "F3" })];
  if (row.dataset.linksTo.length === 1) options.push(popup.option("create", "", create));
  for (const option of options) option.classList.add("way-on");
  return options;
}

function choose(row, option) {
  if (option.dataset.link) link(row, JSON.parse(option.dataset.link));
  else if (option.dataset.value === "index") index(row);
  else leaveToCreate(row.dataset.rowKey, row.dataset.linksTo, rows.nameOf(row));
}

async function suggest(input, row) {
  const parameters = new URLSearchParams({ tag: row.dataset.tag, q: rows.nameOf(row) });
  const html = await searching.request(`${document.getElementById("index").dataset.search}?${parameters}`);
  if (!html || document.activeElement !== input || popup.isOpen(input, "subfields")) return;
  const list = fragment(html).firstElementChild;
  const hits = [...list.children].filter((hit) => !hit.dataset.use).slice(0, MAX_SUGGESTIONS);
  const options = rows.isPlain() ? [...hits, ...waysOn(row)] : hits;
  // The only person here with a name may well be a namesake, so a person is never chosen for the user.
  const isCertain = rows.isPlain() && "unique" in list.dataset && hits[0] === list.firstElementChild && !row.dataset.linksTo.includes("p");
  const certain = isCertain ? hits[0] : null;
  if (options.length) popup.show(input, options, { choose: (option) => choose(row, option), purpose: PURPOSE, selected: certain, certain });
  else popup.close();
}

form.addEventListener("input", ({ target }) => {
  if (!target.matches("[data-name] .value[role=combobox]")) return;
  const row = target.closest(".row");
  stopSuggesting();
  // What is on screen answers an older question, so Enter and Tab must not take it.
  popup.deselect();
  if (rows.nameOf(row).length < MIN_LETTERS || NEVER_LINKED.includes(rows.kindCode(row))) popup.close();
  else timer = setTimeout(() => suggest(target, row), PAUSE);
});
form.addEventListener("focusout", stopSuggesting);
