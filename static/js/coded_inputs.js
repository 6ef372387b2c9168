// The inputs of the rows that take a code from a list.

import { codeOptions, hideCodes, loadCodes, showCodes } from "./codes.js";
import * as popup from "./popup.js";
import * as rows from "./rows.js";

const form = document.getElementById("editor");

export const isCoded = (input) => input.matches(".sub.code .value");

export const showAllCodes = (input) => showCodes(input, "all");

/** A new link asks what the relation is, unless the row says so already. */
export function goOnAfterLink(row) {
  const sub = rows.addSubfield(row, row.dataset.tag === "5550" ? "b" : "4");
  if (!sub) rows.focusRow(row);
  else if (!rows.valueOf(sub).value) showAllCodes(rows.valueOf(sub));
}

function showMeaning(input) {
  const chosen = codeOptions(input).find((each) => each.dataset.value === input.value.trim());
  input.closest(".sub").querySelector(".meaning").textContent = chosen ? popup.labelOf(chosen) : "";
}

function take(input, option) {
  input.value = option.dataset.value;
  showMeaning(input);
  input.dispatchEvent(new Event("edited", { bubbles: true }));
}

/** A label that was typed in full stands for its code. */
export function takeTypedLabel(input) {
  const option = isCoded(input) && input.value !== input.defaultValue && popup.withLabel(codeOptions(input), input.value);
  if (option) take(input, option);
}

async function enter(input) {
  const subject = {
    tag: input.closest(".row").dataset.tag,
    code: input.closest(".sub").dataset.code,
    type: rows.valuesOf("005")[0]?.[1] ?? document.getElementById("editor-body").dataset.type,
    entities: rows.valuesOf("008"),
    current: input.defaultValue,
  };
  input.select();
  await loadCodes(input, subject, (option) => {
    hideCodes();
    take(input, option);
  });
  if (!input.isConnected) return;
  if (document.activeElement !== input) takeTypedLabel(input);
  if (codeOptions(input).some((each) => each.dataset.value === input.value.trim())) showMeaning(input);
}

form.addEventListener("focusin", ({ target }) => isCoded(target) && enter(target));
form.addEventListener("focusout", ({ target }) => isCoded(target) && takeTypedLabel(target));

form.addEventListener("input", ({ target }) => {
  if (!isCoded(target)) return;
  showMeaning(target);
  showCodes(target, "typed");
});

form.addEventListener("click", ({ target }) => {
  const sub = target.closest(".sub.code");
  if (!sub) return;
  rows.valueOf(sub).focus();
  showAllCodes(rows.valueOf(sub));
});
