// The input "Add a field", and the buttons that add to a group.

import { addRow, offeredKinds, refreshKinds } from "./kinds.js";
import * as popup from "./popup.js";
import * as rows from "./rows.js";

const form = document.getElementById("editor");
export const fieldBox = () => document.getElementById("add-field");
let lastInput = null;

const optionValue = (kind) => `${kind.tag} ${kind.code}`.trim();

/** The fields, and once something is typed also each field with each of its codes. */
function taggedOptions(typed) {
  const kinds = offeredKinds();
  const fields = rows.offeredFields().map((row) => {
    const kind = kinds.find((each) => optionValue(each) === row.dataset.tag);
    const words = kind ? [kind.label, ...kind.words] : [];
    return popup.option(row.dataset.tag, row.dataset.tag, row.querySelector(".label").textContent, { words });
  });
  const coded = /^\d{0,4}$/.test(typed.trim()) ? [] : kinds.filter((kind) => kind.code);
  return [...fields, ...coded.map((kind) => popup.option(optionValue(kind), optionValue(kind), kind.label, { words: [kind.code, ...kind.words] }))];
}

function plainOptions(group) {
  const kinds = offeredKinds().filter((kind) => !group || kind.group === group);
  return kinds.map((kind) => popup.option(optionValue(kind), "", kind.label, { note: kind.target, words: kind.words }));
}

function choose(option) {
  const kind = offeredKinds().find((each) => optionValue(each) === option.dataset.value);
  const typed = fieldBox().value;
  fieldBox().value = "";
  addRow(kind ?? { tag: option.dataset.value }, typed);
}

function showFields() {
  const typed = fieldBox().value;
  popup.open(fieldBox(), rows.isPlain() ? plainOptions() : taggedOptions(typed), typed, choose);
}

export function openFieldBox() {
  fieldBox().focus();
  showFields();
}

function addField(tag) {
  if (rows.isPlain() || !rows.addField(tag)) return false;
  fieldBox().value = "";
  return true;
}

/** Whether the key was used. */
export function inFieldBox(event) {
  const wasOpen = popup.isOpen(fieldBox());
  const tag = fieldBox().value.trim();
  if ([" ", "Tab"].includes(event.key) && /^\d{3,4}$/.test(tag) && addField(tag)) return true;
  if (event.key === "Escape" || (event.key === "ArrowUp" && !wasOpen)) {
    fieldBox().value = "";
    popup.close();
    if (lastInput?.isConnected) lastInput.focus();
    return true;
  }
  if (popup.handleKey(event)) return true;
  if (!["ArrowDown", "F4", "Enter"].includes(event.key)) return false;
  if (!wasOpen) showFields();
  return true;
}

form.addEventListener("focusin", async ({ target }) => {
  if (target.matches(".value")) lastInput = target;
  if (!target.matches("#add-field, [data-adds]")) return;
  const hasChanged = await refreshKinds();
  if (hasChanged && popup.isOpen(fieldBox())) showFields();
});

form.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-adds]");
  if (!button) return;
  button.focus();
  popup.open(button, plainOptions(button.dataset.adds), "", choose);
});

// Typing into a group's list goes on in the box, where it searches.
form.addEventListener("keydown", ({ target, key, ctrlKey, metaKey }) => {
  if (target.matches("[data-adds]") && /^\p{L}$/u.test(key) && !ctrlKey && !metaKey) fieldBox().focus();
});

for (const name of ["input", "click"]) {
  form.addEventListener(name, ({ target }) => target === fieldBox() && showFields());
}
