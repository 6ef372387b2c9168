// The preset 040 of a new record, which follows its Teilbestand and entity code until the user changes it.

import * as rows from "./rows.js";

function fill(sub, code, label) {
  if (rows.isPlain()) rows.valueOf(sub).value = label;
  rows.postedInput(sub).value = code;
  const meaning = sub.querySelector(".meaning");
  if (meaning) meaning.textContent = label;
}

/** `usual` is the element of a check's reply that names the subfield, the code and its label. */
export function followConventions(usual) {
  const preset = document.querySelector("#editor [name=conventions]");
  if (!usual || !preset || usual.value === preset.value) return;
  const row = rows.allRows().find((each) => each.dataset.tag === "040");
  const isUntouched = rows.valuesOf("040").filter(Boolean).join() === preset.value;
  preset.value = usual.value;
  const target = isUntouched && rows.offerSubfield(row, usual.dataset.conventions);
  if (!target) return;
  for (const sub of rows.subsOf(row)) fill(sub, "", "");
  fill(target, usual.value, usual.textContent.trim());
}
