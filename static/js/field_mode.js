// Keys and mouse in the form's rows.

import { codeLabel, hideCodes, loadCodes, showCodes } from "./codes.js";
import * as findings from "./findings.js";
import { openIndex } from "./index.js";
import * as popup from "./popup.js";
import * as rows from "./rows.js";
import { leaveToCreate } from "./submit.js";

const form = document.getElementById("editor");
const fieldBox = () => document.getElementById("add-field");
const isCoded = (input) => input.matches(".sub.code .value");
let lastInput = null;
let choosingSubfield = false;

export function start(body) {
  rows.markContinued();
  findings.markInvalid();
  const row = rows.rowByKey(body.dataset.focus);
  const summary = document.getElementById("summary");
  const fault = document.getElementById("first-fault");
  if (fault) findings.goTo(fault.dataset);
  else if (row?.matches(".linked")) rows.goOnAfterLink(row);
  else if (row) rows.focusRow(row);
  else if (summary) (summary.querySelector(".finding a") ?? summary).focus();
  else rows.focusRow(rows.allRows().find((each) => rows.isBlank(each) || (each.dataset.tag >= "100" && rows.visibleInputs(each).length)) ?? form);
}

function index(row) {
  openIndex({
    tag: row.dataset.tag,
    linksTo: row.dataset.linksTo,
    text: rows.nameOf(row),
    link(target) {
      rows.link(row, target);
      rows.goOnAfterLink(row);
    },
    create: (type, name) => leaveToCreate(row.dataset.rowKey, type, name),
  });
}

function showMeaning(input) {
  input.closest(".sub").querySelector(".meaning").textContent = codeLabel(input);
}

async function enterCoded(input) {
  const subject = {
    tag: input.closest(".row").dataset.tag,
    code: input.closest(".sub").dataset.code,
    type: rows.valuesOf("005")[0]?.[1] ?? document.getElementById("editor-body").dataset.type,
    entities: rows.valuesOf("008"),
    current: input.defaultValue,
  };
  input.select();
  const loaded = loadCodes(input, subject, (option) => {
    input.value = option.dataset.value;
    hideCodes();
    showMeaning(input);
    input.dispatchEvent(new Event("edited", { bubbles: true }));
  });
  if (!input.value) showCodes(input, "typed");
  await loaded;
  if (codeLabel(input)) showMeaning(input);
}

function showFields() {
  const options = rows.offeredFields().map((row) => popup.option(row.dataset.tag, row.dataset.tag, row.querySelector(".label").textContent));
  popup.open(fieldBox(), options, fieldBox().value, (option) => addField(option.dataset.value));
}

function addField(tag) {
  if (!rows.addField(tag)) return false;
  fieldBox().value = "";
  return true;
}

function showSubfields(input) {
  const row = input.closest(".row");
  const offered = rows.subfieldsOf(row).filter((sub) => !(row.matches(".linked") && "name" in sub.dataset));
  const options = offered.map((sub) => popup.option(sub.dataset.code, `$${sub.dataset.code}`, sub.querySelector(".mark").title));
  hideCodes();
  popup.open(input, options, "", (option) => rows.addSubfield(row, option.dataset.value, input.closest(".sub")));
  choosingSubfield = true;
}

/** After a dollar sign, the next character is a subfield's code. Whether the key was used so. */
function chooseSubfield(event) {
  const input = event.target;
  if (!choosingSubfield || !popup.isOpen(input)) return (choosingSubfield = false);
  if (event.key.length !== 1) return false;
  choosingSubfield = false;
  popup.close();
  if (event.key === "$") return true;
  // What is no code of this field stays in the text, where the rules point it out.
  if (rows.addSubfield(input.closest(".row"), event.key, input.closest(".sub"))) event.preventDefault();
  else if (!input.readOnly) input.setRangeText("$", input.selectionEnd, input.selectionEnd, "end");
  return true;
}

function inRow(event, input, row) {
  const sub = input.closest(".sub");
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  const isErasing = ["Delete", "Backspace"].includes(event.key);
  if (event.key === "F3" && row.dataset.linksTo) index(row);
  else if (["F3", "F4"].includes(event.key)) {
    const coded = isCoded(input) ? input : row.querySelector(".sub.code .value");
    coded?.focus();
    if (coded) showCodes(coded, "all");
  } else if (event.altKey && step) rows.move(event.shiftKey ? sub : row, step);
  else if (event.altKey && event.key === "Delete") rows.remove(event.shiftKey ? sub : row);
  else if (step) {
    if (input.matches("textarea") && input.selectionStart !== (step < 0 ? 0 : input.value.length)) return false;
    const open = rows.allRows().filter((each) => rows.visibleInputs(each).length);
    const next = open[open.indexOf(row) + step];
    if (next) rows.focusRow(next);
    else if (step > 0) fieldBox().focus();
  } else if (isErasing && input.readOnly) rows.unlink(row);
  else if (event.key === "$") showSubfields(input);
  else if (event.key === ";" && "list" in sub.dataset) rows.addSubfield(row, sub.dataset.code, sub);
  else if (event.key === "Enter") fieldBox().focus();
  else return false;
  return true;
}

function inFieldBox(event, wasOpen) {
  const tag = fieldBox().value.trim();
  if ([" ", "Tab"].includes(event.key) && /^\d{3,4}$/.test(tag)) return addField(tag);
  if (event.key === "Escape" || (event.key === "ArrowUp" && !wasOpen)) {
    fieldBox().value = "";
    if (lastInput?.isConnected) lastInput.focus();
    return true;
  }
  if (["ArrowDown", "F4"].includes(event.key) && !wasOpen) showFields();
  return event.key === "Enter";
}

export function handleKey(event) {
  const input = event.target;
  const wasOpen = popup.isOpen(input);
  if (chooseSubfield(event)) return;
  if (input === fieldBox() && inFieldBox(event, wasOpen) && event.key !== "Enter") return event.preventDefault();
  if (event.key === "Escape") hideCodes();
  if (popup.handleKey(event)) return;
  if (event.key === "F2") fieldBox().focus();
  else if (event.key === "F8") findings.goToNext();
  else if (event.altKey && event.key.toLowerCase() === "z") rows.restore();
  else if (!(input.matches(".value") ? inRow(event, input, input.closest(".row")) : input === fieldBox() && event.key === "Enter")) return;
  event.preventDefault();
}

/** Pasted text such as "Oper$4obge" fills its subfields. */
function spreadMarks(input) {
  const row = input.closest(".row");
  const [first, ...rest] = input.value.split(/\$(?=[0-9A-Za-z])/);
  const codes = rows.subfieldsOf(row).map((sub) => sub.dataset.code);
  const taken = rows.subsOf(row).filter((sub) => "single" in sub.dataset && rows.valueOf(sub).value).map((sub) => sub.dataset.code);
  const fits = (part, at) => codes.includes(part[0]) && !taken.includes(part[0]) && rest.findIndex((other) => other[0] === part[0]) === at;
  if (!rest.length || !rest.every(fits) || row.matches(".linked, [data-tag='901']") || input.closest("[data-code=u]")) return;
  input.value = first.trim();
  rest.reduce((after, part) => {
    const sub = rows.addSubfield(row, part[0], after);
    rows.valueOf(sub).value = part.slice(1).trim();
    return sub;
  }, input.closest(".sub"));
  hideCodes();
}

const TOOLS = {
  index,
  unlink: rows.unlink,
  up: (row) => rows.move(row, -1),
  down: (row) => rows.move(row, 1),
  remove: rows.remove,
  restore: rows.restore,
  subfield(row) {
    const input = rows.visibleInputs(row).at(-1);
    input.focus();
    showSubfields(input);
  },
};

form.addEventListener("click", (event) => {
  const tool = event.target.closest("[data-tool]")?.dataset.tool;
  const row = event.target.closest(".row");
  const findingLink = event.target.closest("#summary a[data-tag]");
  if (tool in TOOLS) {
    if (tool === "index") rows.focusRow(row);
    TOOLS[tool](row);
  } else if (findingLink) {
    event.preventDefault();
    findings.goTo(findingLink.dataset);
  } else if (event.target.closest(".sub.code")) {
    const input = rows.valueOf(event.target.closest(".sub"));
    input.focus();
    showCodes(input, "all");
  }
});

form.addEventListener("focusin", ({ target }) => {
  if (target === fieldBox()) showFields();
  if (!target.matches(".value")) return;
  lastInput = target;
  if (isCoded(target)) enterCoded(target);
});

form.addEventListener("focusout", ({ target }) => {
  const row = target.closest(".row");
  // Only afterwards is it known where the focus went.
  setTimeout(() => {
    const isStillInUse = row?.contains(document.activeElement) || document.querySelector("dialog[open]");
    if (row?.isConnected && !isStillInUse && !form.matches(".htmx-request")) findings.check(row);
  });
});

form.addEventListener("input", (event) => {
  const input = event.target;
  if (input === fieldBox()) return showFields();
  if (!input.matches(".value")) return;
  if (isCoded(input)) {
    showMeaning(input);
    showCodes(input, "typed");
  }
  if (/^(1..|4..|548)$/.test(input.closest(".row").dataset.tag)) findings.checkSoon(); // For duplicates.
  if (event.inputType === "insertFromPaste") {
    spreadMarks(input);
    if (input.closest(".row").dataset.linksTo) findings.check();
  }
});

// A finding that is shown should go as soon as it is mended.
form.addEventListener("edited", ({ target }) => {
  if (target.closest(".row")?.querySelector(".finding") || target.id === "rows") findings.check();
});
