// The pickers of coded subfields. They ask the server each time, so an admin's edit shows at once.

import * as popup from "./popup.js";
import { Latest, fragment } from "./requests.js";

const loading = new Latest();
let picker = null;

/** `subject` says whose codes are wanted: tag, code, type and entities. */
export async function loadCodes(input, subject, choose) {
  const parameters = new URLSearchParams({ tag: subject.tag, code: subject.code, type: subject.type, current: subject.current });
  for (const entity of subject.entities) parameters.append("entity", entity);
  const mine = (picker = { input, choose, options: null, wanted: null });
  const html = await loading.request(`${input.form.dataset.codes}?${parameters}`);
  if (!html) return;
  mine.options = [...fragment(html).children];
  if (mine.wanted && document.activeElement === input) showCodes(input, mine.wanted);
}

/** Opens the list, now or when it arrives: "all" of it, or what fits the "typed" text. */
export function showCodes(input, which) {
  if (picker?.input !== input) return;
  picker.wanted = which;
  if (!picker.options) return;
  popup.open(input, picker.options, which === "typed" ? input.value : "", picker.choose);
  if (which === "all") popup.selectValue(input.value);
}

export function hideCodes() {
  if (picker) picker.wanted = null;
  popup.close();
}

export function codeLabel(input) {
  const options = picker?.input === input ? picker.options : null;
  return options?.find((each) => each.dataset.value === input.value.trim())?.lastElementChild.textContent ?? "";
}
