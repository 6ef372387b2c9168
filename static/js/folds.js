// Rows that are hidden until they are asked for: long runs of one tag, and the administration.

const form = document.getElementById("editor");

export function unfold(name) {
  if (!name) return;
  for (const row of form.querySelectorAll(`.row[data-fold="${name}"]`)) {
    row.hidden = false;
    delete row.dataset.fold;
  }
  form.querySelector(`[data-unfolds="${name}"]`)?.remove();
  form.querySelector(`[data-toggles="${name}"]`)?.setAttribute("aria-expanded", "true");
}

/** The group that folds is the last one. */
function foldGroup(button) {
  for (const row of form.querySelectorAll(`[data-group="${button.dataset.toggles}"] ~ .row`)) {
    row.hidden = true;
    row.dataset.fold = button.dataset.toggles;
  }
  button.setAttribute("aria-expanded", "false");
}

form.addEventListener("click", ({ target }) => {
  const { unfolds, toggles } = target.dataset;
  if (unfolds) {
    const first = form.querySelector(`.row[data-fold="${unfolds}"] .sub:not([hidden]) .value`);
    unfold(unfolds);
    first?.focus();
  } else if (toggles && target.getAttribute("aria-expanded") === "true") foldGroup(target);
  else unfold(toggles);
});
