// Keys and mouse in the form's rows.

import { goOnAfterLink, isCoded, showAllCodes } from "./coded_inputs.js";
import { hideCodes } from "./codes.js";
import { fieldBox, inFieldBox, openFieldBox } from "./field_box.js";
import * as findings from "./findings.js";
import { addAnother } from "./kinds.js";
import { index, stopSuggesting } from "./linking.js";
import * as popup from "./popup.js";
import * as rows from "./rows.js";
import { chooseSubfield, showSubfields } from "./subfield_picker.js";

const form = document.getElementById("editor");

export function start(body) {
  rows.markContinued();
  findings.markInvalid();
  const row = rows.rowByKey(body.dataset.focus);
  const summary = document.getElementById("summary");
  const fault = document.getElementById("first-fault");
  if (fault) findings.goTo(fault.dataset);
  else if (row?.matches(".linked")) goOnAfterLink(row);
  else if (row) rows.focusRow(row);
  else if (summary) (summary.querySelector(".finding a") ?? summary).focus();
  else rows.focusRow(startRow() ?? form);
  findings.start(body);
}

/** The name, or in a title the first row that waits for input. */
function startRow() {
  const isOpen = (row) => rows.visibleInputs(row).length;
  return rows.allRows().find((row) => (row.dataset.tag >= "100" || rows.isBlank(row)) && isOpen(row)) ?? rows.allRows().find(isOpen);
}

function inRow(event, input, row) {
  const sub = input.closest(".sub");
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  const isErasing = ["Delete", "Backspace"].includes(event.key);
  if (event.key === "F3" && row.dataset.linksTo) index(row);
  else if (["F3", "F4"].includes(event.key)) {
    const coded = isCoded(input) ? input : row.querySelector(".sub.code .value");
    if (coded) coded.closest(".sub").hidden = false;
    coded?.focus();
    if (coded) showAllCodes(coded);
  } else if (event.altKey && step) rows.move(event.shiftKey ? sub : row, step);
  else if (event.altKey && event.key === "Delete") rows.remove(event.shiftKey ? sub : row);
  else if (step) {
    if (input.matches("textarea") && input.selectionStart !== (step < 0 ? 0 : input.value.length)) return false;
    const open = rows.allRows().filter((each) => each.hidden || rows.visibleInputs(each).length);
    const next = open[open.indexOf(row) + step];
    if (next) rows.focusRow(next);
    else if (step > 0) fieldBox().focus();
  } else if (isErasing && input.readOnly) rows.unlink(row);
  else if ((event.key === "$" && !rows.isPlain()) || (event.altKey && event.code === "KeyA")) showSubfields(input);
  else if (event.key === ";" && "list" in sub.dataset) rows.addSubfield(row, sub.dataset.code, sub);
  else if (event.key === "Enter") openFieldBox();
  else return false;
  return true;
}

export function handleKey(event) {
  const input = event.target;
  if (chooseSubfield(event)) return;
  if (input === fieldBox() && inFieldBox(event)) return event.preventDefault();
  if (["Escape", "$"].includes(event.key)) stopSuggesting();
  if (event.key === "Escape") hideCodes();
  if (popup.handleKey(event)) return;
  if (event.key === "F2") openFieldBox();
  else if (event.key === "F8") findings.goToNext();
  else if (event.altKey && event.key.toLowerCase() === "z") rows.restore();
  else if (!(input.matches(".value") && inRow(event, input, input.closest(".row")))) return;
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

/** A name in another script needs its language, which nobody would think of adding. */
function offerLanguage(input) {
  const row = input.closest(".row");
  const isOtherScript = /(?!\p{Script=Latin}|\p{Script=Common})\p{L}/u.test(input.value);
  if (rows.isPlain() && isOtherScript && /^[47]..$/.test(row.dataset.tag)) rows.offerSubfield(row, "L");
}

const TOOLS = {
  index,
  another: addAnother,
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
  const findingLink = event.target.closest(":is(#summary, #outlook, #advice) a[data-tag]");
  if (tool in TOOLS) {
    if (tool === "index") rows.focusRow(row);
    TOOLS[tool](row);
  } else if (findingLink) {
    event.preventDefault();
    findings.goTo(findingLink.dataset);
  }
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
  if (!input.matches(".value")) return;
  // For duplicates, and for the record beside the form.
  if (/^(1..|4..|548)$/.test(input.closest(".row").dataset.tag) || findings.showsOutlook()) findings.checkSoon();
  offerLanguage(input);
  if (event.inputType === "insertFromPaste") {
    if (!rows.isPlain()) spreadMarks(input);
    if (input.closest(".row").dataset.linksTo) findings.check();
  }
});

// A finding that is shown should go as soon as it is mended.
form.addEventListener("edited", ({ target }) => {
  if (target.closest(".row")?.querySelector(".finding") || target.id === "rows" || findings.showsOutlook()) findings.check();
});
