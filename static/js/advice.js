// Duplicates, reciprocals and suggestions, which each check of the form renews.

const panel = () => document.getElementById("advice");
const boxes = () => [...panel().querySelectorAll("[type=checkbox]")];
let shown = "";

export function showAdvice(update) {
  if (!update || update.innerHTML === shown || panel().contains(document.activeElement)) return;
  shown = update.innerHTML;
  // A box may have been ticked since the check was sent.
  const states = new Map(boxes().map((box) => [box.name + box.value, box.checked]));
  panel().replaceChildren(...update.children);
  for (const box of boxes()) box.checked = states.get(box.name + box.value) ?? box.checked;
}

export function forgetAdvice() {
  shown = "";
}

export function focusAdvice() {
  (panel().querySelector("[type=checkbox]:enabled, button") ?? panel().querySelector("a"))?.focus();
}
