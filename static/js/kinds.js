// The kinds of row: a field with the code that says what it means, such as "Place of birth".

import { folded } from "./popup.js";
import { Latest } from "./requests.js";
import * as rows from "./rows.js";

const form = document.getElementById("editor");
const refreshing = new Latest();
let known = { source: null, kinds: [] };

function allKinds() {
  const source = document.getElementById("row-kinds");
  if (source !== known.source) known = { source, kinds: JSON.parse(source.textContent) };
  return known.kinds;
}

export const findKind = (tag, code) => allKinds().find((kind) => kind.tag === tag && kind.code === code);
const kindOf = (row) => findKind(row.dataset.tag, rows.kindCode(row));

export function offeredKinds() {
  const tags = rows.offeredFields().map((row) => row.dataset.tag);
  const entities = rows.valuesOf("008");
  const fits = (kind) => !kind.entities.length || kind.entities.some((code) => entities.includes(code));
  return allKinds().filter((kind) => tags.includes(kind.tag) && fits(kind));
}

/** Takes up what an admin has added since the form was opened. Whether there was anything. */
export async function refreshKinds() {
  const type = document.getElementById("editor-body").dataset.type;
  const reply = await refreshing.request(`${form.dataset.rowKinds}?${new URLSearchParams({ type })}`);
  if (!reply || !document.getElementById("row-kinds")) return false;
  const before = JSON.stringify(allKinds());
  known.kinds = JSON.parse(reply).kinds;
  return JSON.stringify(known.kinds) !== before;
}

/** What a subfield is called in this row. */
export function subfieldLabel(row, sub) {
  const input = rows.isPlain() && kindOf(row)?.inputs.find((each) => each.code === sub.dataset.code);
  return input ? input.label || kindOf(row).label : sub.querySelector(".mark").title;
}

export function labelInputs(row) {
  const kind = rows.isPlain() && kindOf(row);
  for (const sub of kind ? rows.subsOf(row) : []) {
    const input = kind.inputs.find((each) => each.code === sub.dataset.code);
    if (!input) continue;
    const mark = sub.querySelector(".mark");
    mark.textContent = mark.title = input.label || kind.label;
    sub.classList.toggle("bare", !input.label);
    rows.valueOf(sub).placeholder = input.example && `${form.dataset.example} ${input.example}`;
  }
}

function name(row, kind) {
  row.querySelector("[data-kind]").value = kind.code;
  if (!rows.isPlain()) return;
  row.querySelector(".label").textContent = row.ariaLabel = kind.label;
  labelInputs(row);
  rows.markContinued();
}

/** Gives the row the name of the code that was picked in this subfield, if that names rows. */
export function renameAfter(sub) {
  const row = sub.closest(".row");
  const kind = findKind(row.dataset.tag, rows.postedInput(sub).value);
  if (kind?.subfield === sub.dataset.code) name(row, kind);
}

/** Makes an empty row one of this kind. */
function shape(row, kind) {
  if (rows.isPlain()) {
    const wanted = [...kind.inputs.map((input) => input.code), kind.subfield];
    for (const sub of rows.subsOf(row)) if (!wanted.includes(sub.dataset.code)) sub.remove();
    for (const input of kind.inputs) rows.offerSubfield(row, input.code);
  }
  if (kind.code) {
    const sub = rows.offerSubfield(row, kind.subfield);
    // The directory lists the subfields in their order.
    const place = (each) => rows.subfieldsOf(row).findIndex((listed) => listed.dataset.code === each.dataset.code);
    sub.parentElement.insertBefore(sub, rows.subsOf(row).find((each) => place(each) > place(sub)) ?? null);
    rows.valueOf(sub).value = kind.label;
    rows.postedInput(sub).value = kind.code;
    sub.querySelector(".meaning")?.replaceChildren(kind.label);
    sub.hidden = rows.isPlain();
  }
  name(row, kind);
}

/** Goes to an empty row of this kind, and adds one if need be. `typed` may be the label of an input. */
export function addRow(kind, typed = "") {
  if (!kind.code) {
    const row = rows.addField(kind.tag);
    if (row && kind.label && rows.isBlank(row)) name(row, kind);
    return row;
  }
  const withTag = rows.allRows().filter((row) => row.dataset.tag === kind.tag);
  const hasCode = (row) => rows.subsOf(row).some((sub) => sub.dataset.code === kind.subfield && rows.postedInput(sub).value === kind.code);
  const same = withTag.filter(hasCode);
  // A year of death belongs in the row that has the year of birth.
  let row = same.find((each) => rows.isBlank(each) || kind.tag === "548");
  const further = !row && same.length && kind.further && findKind(kind.tag, kind.further);
  if (further) return addRow(further);
  if (!row) {
    row = withTag.find((each) => rows.isBlank(each) && !rows.kindCode(each) && !rows.isPlain()) ?? rows.insertRow(kind.tag);
    shape(row, kind);
  }
  rows.focusRow(row, kind.inputs.find((input) => typed && input.label && folded(input.label).startsWith(folded(typed)))?.code);
  return row;
}

/** One more of what the row is: another code in its list, or a row behind it. */
export function addAnother(row) {
  const own = kindOf(row);
  const kind = (own?.further && findKind(own.tag, own.further)) || own;
  const added = kind && !("single" in row.dataset) && rows.insertRow(kind.tag, row);
  if (!added) return rows.addField(row.dataset.tag);
  shape(added, kind);
  rows.focusRow(added);
}
