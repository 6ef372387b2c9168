// The pickers of coded subfields. They ask the server each time, so an admin's edit shows at once.

import * as popup from "./popup.js";
import { Latest, fragment } from "./requests.js";

// By input, so that a label which was typed ahead still finds its code once the input is left.
const pickers = new WeakMap();

/** `subject` says whose codes are wanted: tag, code, type and entities. `adapt` may reword the options. */
export async function loadCodes(input, subject, choose, adapt = (options) => options) {
  const parameters = new URLSearchParams({ tag: subject.tag, code: subject.code, type: subject.type, current: subject.current });
  for (const entity of subject.entities) parameters.append("entity", entity);
  const picker = { choose, options: null, wanted: null, loading: pickers.get(input)?.loading ?? new Latest() };
  pickers.set(input, picker);
  const html = await picker.loading.request(`${input.form.dataset.codes}?${parameters}`);
  if (!html) return;
  picker.options = adapt([...fragment(html).children]);
  if (picker.wanted && document.activeElement === input) showCodes(input, picker.wanted, picker.selected);
}

/** Opens the list, now or when it arrives: "all" of it, or what fits the "typed" text. */
export function showCodes(input, which, selected = input.value) {
  const picker = pickers.get(input);
  if (!picker) return;
  Object.assign(picker, { wanted: which, selected });
  if (!picker.options) return;
  popup.open(input, picker.options, which === "typed" ? input.value : "", picker.choose, "codes");
  if (which === "all") popup.selectValue(selected);
}

export function hideCodes() {
  const picker = pickers.get(document.activeElement);
  if (picker) picker.wanted = null;
  popup.close();
}

export const codeOptions = (input) => pickers.get(input)?.options ?? [];
