// Adding, moving, removing and linking the rows and subfields of the form.

import { unfold } from "./folds.js";
import { fragment } from "./requests.js";

const removed = [];

export const isPlain = () => document.getElementById("editor").matches(".plain");
export const allRows = () => [...document.querySelectorAll("#rows > .row")];
export const rowByKey = (key) => document.getElementById(`row-${key}`);
export const valueOf = (sub) => sub.querySelector(".value");
export const subsOf = (row) => [...row.querySelectorAll(".sub[data-code]")];
export const visibleInputs = (row) => [...row.querySelectorAll(".value")].filter((input) => input.offsetParent && !input.closest("[inert]"));
/** The code that names the row, such as "ortg" in a row for the place of birth. */
export const kindCode = (row) => row.querySelector("[data-kind]").value;
/** With plain labels, a coded input shows the label and a hidden one posts the code. */
export const postedInput = (sub) => sub.querySelector("[data-posted]") ?? valueOf(sub);
const postedValues = (row) => subsOf(row).map((sub) => postedInput(sub).value.trim());
export const isBlank = (row) => !row.matches(".linked") && postedValues(row).filter(Boolean).join() === kindCode(row);
export const offeredFields = () => [...document.querySelectorAll("template[data-offered]")].map((each) => each.content.firstElementChild);
const linkNumber = (row) => row.querySelector(".link [type=hidden]");

export function subfieldsOf(row) {
  const content = document.querySelector(`template[data-subfields="${row.dataset.tag}"]`)?.content;
  if (content && !content.firstElementChild) content.replaceChildren(fragment(content.textContent));
  return [...(content?.children ?? [])];
}

export function valuesOf(tag) {
  return allRows().filter((row) => row.dataset.tag === tag).flatMap(postedValues);
}

export function copyFor(element, key) {
  return fragment(element.outerHTML.replaceAll("__key__", key)).firstElementChild;
}

export function markContinued() {
  const name = (row) => row?.querySelector(".row-name").textContent.trim();
  allRows().forEach((row, at, all) => row.classList.toggle("continued", name(all[at - 1]) === name(row)));
}

function changed(row) {
  markContinued();
  document.querySelector("[data-tool=restore]").hidden = !removed.length;
  (row?.isConnected ? row : document.getElementById("rows")).dispatchEvent(new Event("edited", { bubbles: true }));
}

export function focusRow(row, code) {
  unfold(row.dataset.fold);
  const inputs = visibleInputs(row);
  (inputs.findLast((input) => input.closest(".sub").dataset.code === code) ?? inputs[0])?.focus();
}

/** A new row, behind the others with its tag or else behind `after`. Null if the field is not on offer. */
export function insertRow(tag, after) {
  const template = offeredFields().find((each) => each.dataset.tag === tag);
  if (!template) return null;
  const row = copyFor(template, Math.random().toString(36).slice(2, 12));
  const list = document.getElementById("rows");
  const later = [...list.children].find((each) => Number(each.dataset.position) > Number(row.dataset.position));
  if (after) after.after(row);
  else list.insertBefore(row, later ?? null);
  markContinued();
  return row;
}

/** An empty row with this tag, or the one row that the tag may have; else a new one in its place. */
export function addField(tag) {
  const same = allRows().filter((row) => row.dataset.tag === tag);
  const row = same.find((each) => (isBlank(each) && !kindCode(each)) || "single" in each.dataset) ?? insertRow(tag);
  unfold(row?.dataset.fold);
  // Typing must not replace the code that a list already has.
  const list = row && !isBlank(row) && subsOf(row).findLast((sub) => "list" in sub.dataset);
  if (list) addSubfield(row, list.dataset.code, valueOf(list).value ? list : null);
  else if (row) focusRow(row);
  return row;
}

/** An empty subfield with this code, or the one that the row may have; else a new one. */
export function offerSubfield(row, code, after) {
  const template = subfieldsOf(row).find((each) => each.dataset.code === code);
  if (!template || ("name" in template.dataset && row.matches(".linked"))) return null;
  const same = subsOf(row).filter((sub) => sub.dataset.code === code);
  let sub = same.find((each) => "single" in each.dataset || (!valueOf(each).value && each !== after));
  if (!sub) {
    sub = copyFor(template, row.dataset.rowKey);
    const names = subsOf(row).filter((each) => "name" in each.dataset);
    // The parts of a name stay together, ahead of what is said about it.
    const isMisplaced = !after || after.matches(".link") || "name" in sub.dataset !== "name" in after.dataset;
    const anchor = isMisplaced ? ("name" in sub.dataset ? names : subsOf(row)).at(-1) : after;
    if (anchor) anchor.after(sub);
    else row.querySelector(".inputs").append(sub);
  }
  unfold(row.dataset.fold);
  sub.hidden = false;
  return sub;
}

/** Likewise, with the focus. */
export function addSubfield(row, code, after) {
  const sub = offerSubfield(row, code, after);
  if (sub) valueOf(sub).focus();
  return sub;
}

export function move(element, step) {
  if (element.matches(".row")) unfold(element.dataset.tag);
  const neighbour = step < 0 ? element.previousElementSibling : element.nextElementSibling;
  const fits = element.matches(".row")
    ? neighbour?.dataset.tag === element.dataset.tag
    : element.dataset.code && neighbour?.dataset.code && neighbour.offsetParent;
  if (!fits) return;
  // Moving the neighbour keeps the focus where it is.
  if (step < 0) element.after(neighbour);
  else element.before(neighbour);
  element.scrollIntoView({ block: "nearest" });
  changed(element.closest(".row"));
}

export function remove(element) {
  const row = element.closest(".row");
  if (element.matches(".link")) return unlink(row);
  const target = element !== row && visibleInputs(row).length > 1 ? element : row;
  const inputs = [...document.querySelectorAll("#rows .value, #add-field")].filter((input) => input.offsetParent);
  const first = inputs.findIndex((input) => target.contains(input));
  const before = visibleInputs(row).filter((input) => inputs.indexOf(input) < first);
  const inRow = before.findLast((input) => input.value) ?? before.at(-1) ?? inputs[first + 1];
  (target === row ? inputs.slice(first).find((input) => !row.contains(input)) : inRow).focus();
  removed.push({ target, parent: target.parentElement, next: target.nextElementSibling });
  target.remove();
  changed(row);
}

export function restore() {
  const { target, parent, next, number } = removed.pop() ?? {};
  if (!parent?.isConnected) return;
  if (number) {
    linkNumber(target).value = number;
    target.classList.add("linked");
  }
  if (!target.isConnected) parent.insertBefore(target, next?.parentElement === parent ? next : null);
  visibleInputs(target)[0]?.focus();
  changed(target.closest(".row"));
}

export function nameOf(row) {
  const parts = subsOf(row).filter((sub) => "name" in sub.dataset).map((sub) => valueOf(sub).value.trim());
  return parts.filter(Boolean).join(row.dataset.linksTo === "p" ? ", " : " ");
}

export function link(row, target) {
  linkNumber(row).value = target.number;
  row.querySelector(".link .value").value = target.text;
  row.querySelector(".link .number").textContent = isPlain() ? target.number : target.shown;
  // The name's parts wait, hidden, for the row to be unlinked.
  const templates = subfieldsOf(row).filter((each) => "name" in each.dataset);
  const parts = templates.length > 1 && target.parts.length ? target.parts : [["a", target.text]];
  const subs = parts.flatMap(([code, value]) => {
    const template = templates.find((each) => each.dataset.code === code);
    if (!template) return [];
    const sub = copyFor(template, row.dataset.rowKey);
    valueOf(sub).value = value;
    return [sub];
  });
  subs.sort((a, b) => b.matches("[data-code=a]") - a.matches("[data-code=a]"));
  for (const sub of subsOf(row)) if ("name" in sub.dataset) sub.remove();
  row.querySelector(".link").after(...subs);
  row.classList.add("linked");
  changed(row);
}

export function unlink(row) {
  removed.push({ target: row, parent: row.parentElement, number: linkNumber(row).value });
  linkNumber(row).value = "";
  row.classList.remove("linked");
  if (visibleInputs(row).length) focusRow(row);
  else remove(row);
  changed(row);
}
