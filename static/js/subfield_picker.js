// The list of a row's subfields, which a dollar sign or the row's button opens.

import { showAllCodes, isCoded } from "./coded_inputs.js";
import { hideCodes } from "./codes.js";
import { labelInputs, subfieldLabel } from "./kinds.js";
import * as popup from "./popup.js";
import * as rows from "./rows.js";

const PURPOSE = "subfields";

export function showSubfields(input) {
  const row = input.closest(".row");
  const offered = rows.subfieldsOf(row).filter((sub) => !(row.matches(".linked") && "name" in sub.dataset));
  const options = offered.map((sub) => popup.option(sub.dataset.code, sub.querySelector(".mark b")?.textContent, subfieldLabel(row, sub)));
  const choose = (option) => {
    const sub = rows.addSubfield(row, option.dataset.value, input.closest(".sub"));
    if (sub) labelInputs(row);
    if (sub && isCoded(rows.valueOf(sub))) showAllCodes(rows.valueOf(sub));
  };
  hideCodes();
  popup.open(input, options, "", choose, PURPOSE);
}

/** While the list is open, a character is a subfield's code for those who see codes. Whether the key was used so. */
export function chooseSubfield(event) {
  const input = event.target;
  if (!popup.isOpen(input, PURPOSE)) return false;
  if (rows.isPlain()) {
    if (event.key.length === 1 || event.key === "Backspace") popup.close();
    return false;
  }
  // Windows reports AltGr as Ctrl with Alt.
  const isCommand = event.metaKey || (event.ctrlKey && !event.altKey);
  if (event.key === "Backspace") {
    // It takes back the dollar sign, which is not in the text.
    popup.close();
    event.preventDefault();
    return true;
  }
  if (event.key.length !== 1) return false;
  popup.close();
  if (isCommand) return false;
  if (event.key === "$") return true;
  // What is no code of this field stays in the text, where the rules point it out.
  if (rows.addSubfield(input.closest(".row"), event.key, input.closest(".sub"))) event.preventDefault();
  else if (!input.readOnly) input.setRangeText("$", input.selectionEnd, input.selectionEnd, "end");
  return true;
}
