// The one list that opens under an input: codes, fields or subfields.

const popup = document.getElementById("popup");
let current = null;

const folded = (text) => text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
const shownOptions = () => [...popup.querySelectorAll("[role=option]")];

export function option(value, code, label) {
  const element = document.createElement("div");
  element.setAttribute("role", "option");
  element.dataset.value = value;
  element.append(
    Object.assign(document.createElement("code"), { textContent: code }),
    Object.assign(document.createElement("span"), { textContent: label }),
  );
  return element;
}

export const isOpen = (input) => current !== null && current.input === input;

export function close() {
  current?.input.setAttribute("aria-expanded", "false");
  current?.input.removeAttribute("aria-activedescendant");
  if (current?.input.getAttribute("role") !== "combobox") current?.input.removeAttribute("aria-expanded");
  current = null;
  popup.hidden = true;
}

/** Shows the options that fit `typed`, by code or label. `choose` gets the one that is picked. */
export function open(input, options, typed, choose) {
  close();
  current = { input, choose, selected: null, moved: false };
  const text = folded(typed.trim());
  const closeness = (each) => {
    const code = folded(each.dataset.value);
    const label = folded(each.lastElementChild.textContent);
    return [each.dataset.value === typed.trim(), code === text, code.startsWith(text), label.startsWith(text), label.includes(text)].indexOf(true);
  };
  const fitting = options.filter((each) => closeness(each) >= 0);
  const groups = [...new Set(options.map((each) => each.dataset.group))];
  fitting.sort((a, b) => groups.indexOf(a.dataset.group) - groups.indexOf(b.dataset.group) || closeness(a) - closeness(b));
  const heading = (label) => Object.assign(document.createElement("div"), { className: "group", textContent: label });
  popup.replaceChildren(
    ...fitting.flatMap((each, at) => {
      each.id = `option-${at}`;
      each.setAttribute("aria-selected", "false");
      const group = each.dataset.group;
      return group && group !== fitting[at - 1]?.dataset.group ? [heading(group), each] : [each];
    }),
  );
  if (!fitting.length) popup.append(heading(popup.dataset.none));
  popup.hidden = false;
  popup.scrollTop = 0;
  input.setAttribute("aria-expanded", "true");
  place();
  if (text) select([...fitting].sort((a, b) => closeness(a) - closeness(b))[0]);
}

export function selectValue(value) {
  select(shownOptions().find((each) => each.dataset.value === value));
}

function select(element) {
  if (!element) return;
  current.selected?.setAttribute("aria-selected", "false");
  current.selected = element;
  element.setAttribute("aria-selected", "true");
  current.input.setAttribute("aria-activedescendant", element.id);
  element.scrollIntoView({ block: "nearest" });
}

function place() {
  if (!current) return;
  const box = (current.input.closest(".sub") ?? current.input).getBoundingClientRect();
  const fitsBelow = box.bottom + popup.offsetHeight + 4 < innerHeight || box.top < popup.offsetHeight;
  popup.style.top = `${fitsBelow ? box.bottom + 2 : box.top - popup.offsetHeight - 2}px`;
  popup.style.left = `${Math.max(4, Math.min(box.left, innerWidth - popup.offsetWidth - 20))}px`;
}

function pick(element) {
  const { choose } = current;
  close();
  choose(element);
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
    const isTyped = !current.moved && event.target.matches(".sub.code .value") && current.selected.dataset.value === event.target.value;
    pick(current.selected);
    if (isTyped) return false;
  } else if (event.key === "Escape") {
    close();
  } else {
    // Tab takes an option only where no other one could be meant.
    if (event.key === "Tab" && current.selected && (current.moved || options.length === 1)) pick(current.selected);
    return false;
  }
  event.preventDefault();
  return true;
}

popup.addEventListener("mousedown", (event) => {
  event.preventDefault();
  const element = event.target.closest("[role=option]");
  if (element) pick(element);
});
document.addEventListener("focusout", (event) => isOpen(event.target) && close());
addEventListener("scroll", place, { passive: true });
addEventListener("resize", place);
new ResizeObserver(place).observe(document.body);
