// The input "Add a field".

import * as popup from "./popup.js";
import * as rows from "./rows.js";

const form = document.getElementById("editor");
export const fieldBox = () => document.getElementById("add-field");
let lastInput = null;

function showFields() {
  const options = rows.offeredFields().map((row) => popup.option(row.dataset.tag, row.dataset.tag, row.querySelector(".label").textContent));
  popup.open(fieldBox(), options, fieldBox().value, (option) => addField(option.dataset.value));
}

export function openFieldBox() {
  fieldBox().focus();
  showFields();
}

function addField(tag) {
  if (!rows.addField(tag)) return false;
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

form.addEventListener("focusin", ({ target }) => {
  if (target.matches(".value")) lastInput = target;
});
for (const name of ["input", "click"]) {
  form.addEventListener(name, ({ target }) => target === fieldBox() && showFields());
}
