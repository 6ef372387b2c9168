// The record as text: line numbers, findings by line, and F3 and $4 on the cursor's line.

import { showAdvice } from "./advice.js";
import { hideCodes, loadCodes, showCodes } from "./codes.js";
import { openIndex } from "./index.js";
import * as popup from "./popup.js";
import { Latest, formValues, fragment } from "./requests.js";
import { leaveToCreate } from "./submit.js";

const form = document.getElementById("editor");
const byId = (id) => document.getElementById(id);
const checking = new Latest();
const asking = new Latest();
let timer = 0;
// While F3 waits to hear what the line is, Enter belongs to the index.
let opening = null;

const lines = () => byId("text").value.split("\n");
const cursorLine = () => byId("text").value.slice(0, byId("text").selectionStart).split("\n").length;
const lineStart = (number) => lines().slice(0, number - 1).reduce((sum, line) => sum + line.length + 1, 0);

export function start(body) {
  numberLines();
  goToLine(Number(body.dataset.focus || body.querySelector(".finding.error[data-line]")?.dataset.line) || lines().length);
}

export function stopChecking() {
  clearTimeout(timer);
  checking.cancel();
}

function goToLine(number) {
  const end = lineStart(number) + (lines()[number - 1]?.length ?? 0);
  byId("text").setSelectionRange(end, end);
  byId("text").focus();
}

function numberLines() {
  const severity = (number) => ["error", "warning"].find((name) => form.querySelector(`.finding.${name}[data-line="${number}"]`));
  const numbers = lines().map((_, at) => Object.assign(document.createElement("div"), { textContent: at + 1, className: severity(at + 1) ?? "" }));
  byId("line-numbers").replaceChildren(...numbers);
}

async function check() {
  const html = await checking.request(form.getAttribute("action"), formValues(form, { action: "check" }));
  if (!html) return;
  const reply = fragment(html);
  showAdvice(reply.querySelector("[data-advice]"));
  reply.querySelector("[data-advice]")?.remove();
  byId("line-findings").replaceChildren(reply);
  numberLines();
}

/** Asks what the line is, or has it changed. Null if the text was edited meanwhile. */
async function ask(number, change = {}) {
  const before = byId("text").value;
  const reply = await asking.request(form.dataset.textLine, formValues(form, { line: number, ...change }));
  if (!reply || byId("text")?.value !== before) return null;
  const line = JSON.parse(reply);
  if (line.text && line.text !== lines()[number - 1]) {
    byId("text").focus();
    byId("text").setSelectionRange(lineStart(number), lineStart(number) + lines()[number - 1].length);
    document.execCommand("insertText", false, line.text); // Unlike setting the value, this keeps Ctrl+Z working.
  }
  return line;
}

async function index() {
  const number = cursorLine();
  const keys = (opening = { hasEnter: false });
  const line = await ask(number);
  if (opening === keys) opening = null;
  if (!line || !(byId("line-refusal").hidden = Boolean(line.linksTo))) return;
  openIndex({
    tag: line.tag,
    linksTo: line.linksTo,
    text: line.query,
    hasEnter: keys.hasEnter,
    async link(target) {
      const linked = await ask(number, { link: target.number });
      if (linked?.takesCode && !linked.code) showPicker(number, linked);
    },
    create: (type, name) => leaveToCreate(number, type, name),
  });
}

async function chooseCode() {
  const number = cursorLine();
  const line = await ask(number);
  if (line && (byId("line-refusal").hidden = Boolean(line.takesCode))) showPicker(number, line);
}

function showPicker(number, line) {
  const input = byId("line-code");
  input.hidden = false;
  input.value = "";
  input.focus();
  const subject = { ...line, code: "4", current: line.code, type: line.type || byId("editor-body").dataset.type };
  loadCodes(input, subject, (option) => {
    goToLine(number);
    ask(number, { code: option.dataset.value });
  });
  showCodes(input, "typed");
}

export function handleKey(event) {
  const inPicker = event.target.id === "line-code";
  if (inPicker && event.key === "Escape") {
    hideCodes();
    byId("text").focus();
  } else if (popup.handleKey(event)) return;
  else if (event.key === "F3") index();
  else if (event.key === "Enter" && opening) opening.hasEnter = true;
  else if (event.key === "F4") chooseCode();
  else if (event.key === "F8") {
    const marked = [...form.querySelectorAll(".finding[data-line]")].map((each) => Number(each.dataset.line)).filter(Boolean).sort((a, b) => a - b);
    if (marked.length) goToLine(marked.find((number) => number > cursorLine()) ?? marked[0]);
  } else if (!(inPicker && event.key === "Enter")) return;
  event.preventDefault();
}

form.addEventListener("input", ({ target }) => {
  if (target.id === "line-code") showCodes(target, "typed");
  if (target.id !== "text") return;
  byId("line-refusal").hidden = true;
  numberLines();
  stopChecking();
  timer = setTimeout(check, 400);
});

form.addEventListener("focusout", ({ target }) => {
  if (target.id === "line-code") target.hidden = true;
});

form.addEventListener("scroll", ({ target }) => {
  if (target.id === "text") byId("line-numbers").scrollTop = target.scrollTop;
}, true);

form.addEventListener("click", (event) => {
  const tool = event.target.closest("[data-tool]")?.dataset.tool;
  if (tool === "line-index") index();
  if (tool === "line-code") chooseCode();
  if (event.target.closest("[data-line-link]")) {
    event.preventDefault();
    goToLine(Number(event.target.closest("[data-line]").dataset.line));
  }
});
