// The one list that opens under an input: codes, fields, subfields or records.

const popup = document.getElementById("popup");
let current = null;

export const folded = (text) => text.trim().toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
export const labelOf = (option) => option.querySelector("span").textContent;
const synonymsOf = (option) => folded(option.dataset.words ?? "").split("\n");
const shownOptions = () => [...popup.querySelectorAll("[role=option]")];
const element = (name, properties) => Object.assign(document.createElement(name), properties);

/** Without a `code`, only the label shows. `note` stands behind it, and `words` find it too. */
export function option(value, code, label, { note = "", words = [] } = {}) {
  const made = element("div", { role: "option" });
  made.dataset.value = value;
  made.dataset.words = words.join("\n");
  if (code) made.append(element("code", { textContent: code }));
  made.append(element("span", { textContent: label }));
  if (note) made.append(element("small", { textContent: note }));
  return made;
}

/** Whether a list is open under the input; with `purpose`, only the list that was opened for it. */
export const isOpen = (input, purpose) => current?.input === input && (!purpose || current.purpose === purpose);

export function close() {
  current?.input.setAttribute("aria-expanded", "false");
  current?.input.removeAttribute("aria-activedescendant");
  if (current?.input.getAttribute("role") !== "combobox") current?.input.removeAttribute("aria-expanded");
  current = null;
  popup.hidden = true;
}

/** Shows the options as they are. `choose` gets the one that is picked, and Tab picks `certain`. */
export function show(input, options, { choose, purpose = "", selected = null, certain = null }) {
  close();
  current = { input, choose, purpose, certain, selected: null, moved: false };
  const heading = (label) => element("div", { className: "group", textContent: label });
  popup.replaceChildren(
    ...options.flatMap((each, at) => {
      each.id = `option-${at}`;
      each.setAttribute("aria-selected", "false");
      const group = each.dataset.group;
      return group && group !== options[at - 1]?.dataset.group ? [heading(group), each] : [each];
    }),
  );
  if (!options.length) popup.append(heading(popup.dataset.none));
  popup.hidden = false;
  popup.scrollTop = 0;
  if (input.getAttribute("role") === "combobox") input.setAttribute("aria-expanded", "true");
  place();
  select(selected);
}

/** Whether the text ends the option's code, as BY does for Bavaria and for Belarus. */
const isLastPart = (each, typed) => each.dataset.value.endsWith(`-${typed.trim()}`);

/** Two letters may be an abbreviation, so SN inside "Bosnien" is too little for Tab to take it. */
function isEnough(each, typed) {
  const text = folded(typed);
  return text.length > 2 || [each.dataset.value, labelOf(each), ...synonymsOf(each)].some((word) => folded(word).startsWith(text));
}

/** How well the option fits the text: 0 is best, and -1 not at all. */
function closeness(each, typed) {
  const text = folded(typed);
  const code = folded(each.dataset.value);
  const showsCode = Boolean(each.querySelector("code"));
  const label = folded(labelOf(each));
  const words = synonymsOf(each);
  return [
    !text || (showsCode && each.dataset.value === typed.trim()),
    showsCode && code === text,
    label === text,
    words.includes(text),
    isLastPart(each, typed),
    showsCode && code.startsWith(text),
    label.startsWith(text),
    code === text,
    words.some((word) => word.startsWith(text)),
    label.includes(text),
  ].indexOf(true);
}

/** The one option that has exactly this label or else synonym, unless the text is a code that is on show. */
export function withLabel(options, typed) {
  const isCode = options.some((each) => each.querySelector("code") && each.dataset.value === typed.trim());
  const labelled = options.filter((each) => folded(labelOf(each)) === folded(typed));
  const same = labelled.length || !typed.trim() ? labelled : options.filter((each) => synonymsOf(each).includes(folded(typed)));
  return !isCode && same.length === 1 ? same[0] : null;
}

/** Shows the options that fit `typed`, by code, label or synonym. */
export function open(input, options, typed, choose, purpose = "") {
  const groups = [...new Set(options.map((each) => each.dataset.group))];
  const best = options
    .map((each) => ({ each, closeness: closeness(each, typed) }))
    .filter((item) => item.closeness >= 0)
    .sort((a, b) => a.closeness - b.closeness)
    .map((item) => item.each);
  const grouped = best.toSorted((a, b) => groups.indexOf(a.dataset.group) - groups.indexOf(b.dataset.group));
  const certain = typed.trim() ? (withLabel(best, typed) ?? (best.length === 1 && isEnough(best[0], typed) ? best[0] : null)) : null;
  show(input, grouped, { choose, purpose, certain, selected: certain ?? (typed.trim() ? best[0] : null) });
}

export function selectValue(value) {
  select(shownOptions().find((each) => each.dataset.value === value));
}

export function deselect() {
  if (!current) return;
  current.selected?.setAttribute("aria-selected", "false");
  current.input.removeAttribute("aria-activedescendant");
  Object.assign(current, { selected: null, certain: null, moved: false });
}

function select(chosen) {
  if (!chosen) return;
  current.selected?.setAttribute("aria-selected", "false");
  current.selected = chosen;
  chosen.setAttribute("aria-selected", "true");
  if (!current.input.matches("button")) current.input.setAttribute("aria-activedescendant", chosen.id);
  chosen.scrollIntoView({ block: "nearest" });
}

function place() {
  if (!current) return;
  const box = (current.input.closest(".sub") ?? current.input).getBoundingClientRect();
  const fitsBelow = box.bottom + popup.offsetHeight + 4 < innerHeight || box.top < popup.offsetHeight;
  popup.style.top = `${fitsBelow ? box.bottom + 2 : box.top - popup.offsetHeight - 2}px`;
  popup.style.left = `${Math.max(4, Math.min(box.left, innerWidth - popup.offsetWidth - 20))}px`;
}

function pick(chosen) {
  const { choose } = current;
  close();
  choose(chosen);
}

/** Whether the list has used the key. */
export function handleKey(event) {
  if (!isOpen(event.target) || event.altKey || event.ctrlKey) return false;
  const options = shownOptions();
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[event.key];
  const at = options.indexOf(current.selected);
  if (step && options.length && (at >= 0 || step > 0)) {
    current.moved = true;
    select(options[Math.max(0, Math.min(options.length - 1, at + step))]);
  } else if (event.key === "Enter" && current.selected) {
    // A code that was typed in full needs no picking, so Enter also does what it does elsewhere.
    const isTyped = !current.moved && current.purpose === "codes" && current.selected.dataset.value === event.target.value;
    pick(current.selected);
    if (isTyped) return false;
  } else if (event.key === "Escape") {
    close();
  } else if (event.key === "Tab" && (current.moved || current.certain)) {
    pick(current.selected);
    // A pick that has led to the next thing to type has done Tab's job.
    if (document.activeElement === event.target || document.activeElement.readOnly) return false;
  } else {
    return false;
  }
  event.preventDefault();
  return true;
}

popup.addEventListener("mousedown", (event) => event.preventDefault());
popup.addEventListener("click", (event) => {
  const chosen = event.target.closest("[role=option]");
  if (chosen && current) pick(chosen);
});
document.addEventListener("focusout", (event) => isOpen(event.target) && close());
addEventListener("scroll", place, { passive: true });
addEventListener("resize", place);
new ResizeObserver(place).observe(document.body);
