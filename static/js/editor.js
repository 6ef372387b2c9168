// The record form as a whole: saving, and switching between rows and text.

import { focusAdvice, forgetAdvice } from "./advice.js";
import { takeTypedLabel } from "./coded_inputs.js";
import * as fieldMode from "./field_mode.js";
import * as findings from "./findings.js";
import * as popup from "./popup.js";
import { switchLabels, takeRecord } from "./submit.js";
import * as textMode from "./text_mode.js";
import { isDirty, markDirty } from "./unsaved.js";

const form = document.getElementById("editor");
const mode = () => (document.getElementById("text") ? textMode : fieldMode);
const modeButton = (name) => form.querySelector(`[name=mode][value="${name}"]`);
let isSwitching = false;

function start() {
  popup.close();
  forgetAdvice();
  const body = document.getElementById("editor-body");
  mode().start(body);
  if (body.dataset.focus === "advice") focusAdvice();
  else body.querySelector(".conflict :is(input, button)")?.focus();
}

// Capturing, so that the form's keys go before those of every page.
document.addEventListener("keydown", (event) => {
  const isSave = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase() === "s";
  if (isSave || event.key === "F3") event.preventDefault();
  if (document.querySelector("dialog[open]") || event.isComposing) return;
  if (isSave) {
    takeTypedLabel(event.target);
    document.getElementById("save").click();
  } else if (event.key === "F7") {
    event.preventDefault();
    focusAdvice();
  } else if (event.key === "Enter" && event.target.matches("[type=checkbox], [type=radio]")) {
    event.preventDefault(); // It would save.
    event.target.click();
  } else if (event.altKey && !event.ctrlKey && event.code === "KeyT") {
    event.preventDefault();
    (mode() === textMode ? modeButton("fields") : (modeButton(form.dataset.notation) ?? modeButton("pica3")))?.click();
  } else {
    mode().handleKey(event);
    // The index has opened on this key, and must not take it for one of its own.
    if (event.defaultPrevented) event.stopPropagation();
  }
}, true);

form.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text");
  if (isDirty() || !("new" in form.dataset) || mode() === textMode || !("takesText" in form.dataset) || !(text.match(/^\d{3}\S* /gm)?.length > 1)) return;
  event.preventDefault();
  markDirty();
  takeRecord(text);
});

// The top bar's switch reloads the page, so input must go with it.
document.getElementById("labels").addEventListener("submit", (event) => {
  // While the parked form is on its way it counts as saved, and a second click must not leave it behind.
  isSwitching ||= isDirty();
  if (!isSwitching) return;
  event.preventDefault();
  switchLabels(event.submitter.value);
});

form.addEventListener("htmx:beforeSend", () => {
  findings.stopChecking();
  textMode.stopChecking();
});
form.addEventListener("htmx:afterSettle", start);

start();
