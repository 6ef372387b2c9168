// Findings beside the rows: asked for when a row is left, and shown for the rows that were visited.

import { showAdvice } from "./advice.js";
import { goOnAfterLink } from "./coded_inputs.js";
import { followConventions } from "./conventions.js";
import { unfold } from "./folds.js";
import { addRow, findKind } from "./kinds.js";
import { Latest, formValues, fragment } from "./requests.js";
import * as rows from "./rows.js";

const form = document.getElementById("editor");
const checking = new Latest();
let lastChecked = "";
let mouseIsDown = false;
let timer = 0;

/** The record beside the form has room only on a wide screen, and is asked for only then. */
export const showsOutlook = () => Boolean(document.getElementById("outlook")?.offsetParent);

export function start(body) {
  markRequired(body.dataset.required);
  if (showsOutlook()) checkSoon();
}

/** `tags` are separated by blanks. Of several rows with one tag, the first is marked. */
function markRequired(tags) {
  const missing = new Set(tags.split(" "));
  for (const row of rows.allRows()) {
    const isRequired = missing.delete(row.dataset.tag);
    if (!isRequired && !row.matches(".required")) continue;
    row.classList.toggle("required", isRequired);
    row.querySelector(".sub[data-code] .value")?.setAttribute("aria-required", isRequired);
  }
}

export function checkSoon() {
  clearTimeout(timer);
  timer = setTimeout(check, 300);
}

export function stopChecking() {
  clearTimeout(timer);
  checking.cancel();
  lastChecked = "";
}

export async function check(leftRow) {
  // Passing through an empty row is no mistake yet.
  const visitedRow = leftRow && !rows.isBlank(leftRow) ? leftRow : null;
  const isNewlyVisited = visitedRow && !visitedRow.dataset.visited;
  if (visitedRow) visitedRow.dataset.visited = "yes";
  const values = formValues(form, { action: "check", outlook: showsOutlook() ? "1" : "" });
  if (String(values) === lastChecked && !isNewlyVisited) return;
  lastChecked = String(values);
  const names = new Map(rows.allRows().map((row) => [row, rows.nameOf(row)]));
  const html = await checking.request(form.getAttribute("action"), values);
  if (html === null) lastChecked = "";
  if (!html) return;
  // Findings shift the rows, which would make a click that has begun miss its button.
  if (mouseIsDown) await new Promise((resolve) => addEventListener("mouseup", () => setTimeout(resolve), { once: true }));
  const reply = fragment(html);
  show(reply);
  for (const pasted of reply.querySelectorAll("[data-pasted]")) {
    const row = rows.rowByKey(pasted.dataset.pasted);
    if (!row || row.matches(".linked") || rows.nameOf(row) !== names.get(row)) continue;
    const wasInName = row.contains(document.activeElement) && document.activeElement.closest("[data-name]");
    rows.link(row, JSON.parse(pasted.value));
    if (wasInName) goOnAfterLink(row);
  }
}

function show(reply) {
  const showsAll = "reviewed" in document.getElementById("editor-body").dataset;
  const byRow = Map.groupBy(reply.querySelectorAll("p.finding[data-row]"), (finding) => finding.dataset.row);
  for (const row of rows.allRows()) {
    const slot = row.querySelector(".findings");
    const isDue = row.dataset.visited || (showsAll && (slot.children.length || !row.contains(document.activeElement)));
    replace(slot, isDue ? (byRow.get(row.dataset.rowKey) ?? []) : []);
  }
  markInvalid();
  markRequired(reply.querySelector("[data-required]").dataset.required);
  followConventions(reply.querySelector("[data-conventions]"));
  const outlook = reply.querySelector("[data-outlook]");
  if (outlook) replace(document.getElementById("outlook"), [...outlook.children]);
  showAdvice(reply.querySelector("[data-advice]"));
  const summary = document.querySelector("#summary[data-listed]");
  const update = reply.querySelector("[data-summary]");
  if (summary && !summary.contains(document.activeElement)) {
    summary.className = `notice ${update.dataset.summary}`;
    replace(summary, [...update.children]);
  }
}

function replace(slot, elements) {
  const markup = (list) => [...list].map((each) => each.outerHTML).join("");
  if (markup(slot.children) === markup(elements)) return;
  const focused = slot.contains(document.activeElement) && slot.closest(".row");
  slot.replaceChildren(...elements);
  if (focused) rows.focusRow(focused);
}

export function markInvalid() {
  for (const input of form.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
  for (const finding of form.querySelectorAll(".row .finding.error")) {
    unfold(finding.closest(".row").dataset.fold);
    const inputs = rows.visibleInputs(finding.closest(".row"));
    const input = inputs.findLast((each) => each.closest(".sub").dataset.code === finding.dataset.subfield) ?? inputs[0];
    input?.setAttribute("aria-invalid", "true");
  }
}

/** Goes to where a finding can be mended, and adds the field or subfield if it is missing. */
export function goTo({ row: key, tag, subfield }) {
  const row = rows.rowByKey(key) ?? addRow(findKind(tag, "") ?? { tag });
  if (!row) return;
  const isShown = rows.subsOf(row).some((sub) => sub.dataset.code === subfield && !sub.hidden);
  if (isShown || !rows.addSubfield(row, subfield)) rows.focusRow(row, subfield);
}

export function goToNext() {
  const findings = [...form.querySelectorAll(".row .finding:not(.hint)")];
  const here = rows.allRows().indexOf(document.activeElement.closest(".row"));
  const next = findings.find((each) => rows.allRows().indexOf(each.closest(".row")) > here) ?? findings[0];
  if (next) goTo(next.dataset);
}

addEventListener("mousedown", () => (mouseIsDown = true), true);
addEventListener("mouseup", () => (mouseIsDown = false), true);
addEventListener("resize", () => showsOutlook() && checkSoon());
