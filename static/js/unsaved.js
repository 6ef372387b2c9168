// Knows whether the form has unsaved input, and keeps that as a draft.

import { dropDraft, keepDraft, offerDrafts, readDraft } from "./drafts.js";
import { formValues } from "./requests.js";

const form = document.getElementById("editor");
const resumedId = history.state?.draft ?? new URLSearchParams(location.search).get("draft");
const draftId = () => form.elements.local_id.value;
let dirty = "dirty" in form.dataset;
let isRestoring = false;
let isCancelled = false;
let timer = 0;

export const isDirty = () => dirty;

export function markDirty() {
  dirty = true;
  isCancelled = false;
  claimDraft();
  clearTimeout(timer);
  timer = setTimeout(keep, 300);
}

// Reloading this page, or coming back to it, brings its own draft back unasked.
function claimDraft() {
  if (history.state?.draft !== draftId()) history.replaceState({ draft: draftId() }, "");
}

function keep() {
  if (!dirty || isRestoring) return;
  const heading = form.querySelector('#rows > [data-tag^="1"] .value, #rows > [data-tag="4000"] .value')?.value;
  const name = "new" in form.dataset && heading ? heading.replace("@", "") : form.querySelector("h1").textContent;
  keepDraft(draftId(), { address: form.getAttribute("action"), name, values: String(formValues(form)) });
  claimDraft();
}

for (const name of ["input", "edited"]) {
  form.addEventListener(name, ({ target }) => target.id !== "add-field" && markDirty());
}
form.addEventListener("click", ({ target }) => (isCancelled = Boolean(target.closest("[data-cancels]"))));
form.addEventListener("htmx:beforeSend", keep);
form.addEventListener("htmx:afterSettle", ({ detail }) => {
  isRestoring = false;
  if (dirty || detail.requestConfig?.parameters.fix) markDirty();
});
form.addEventListener("htmx:beforeOnLoad", ({ detail }) => {
  if (!detail.xhr.getResponseHeader("HX-Redirect")) return;
  dirty = false;
  if (!["create-target", "labels"].includes(detail.requestConfig.parameters.action)) dropDraft(draftId());
});
addEventListener("pagehide", () => (isCancelled ? dropDraft(draftId()) : keep()));
addEventListener("beforeunload", (event) => {
  if (dirty) event.preventDefault();
});

function restore(draft) {
  dirty = isRestoring = true;
  const values = new URLSearchParams(draft.values);
  values.set("action", "show");
  // Only the draft is sent, and not the form as it stands.
  form.addEventListener("htmx:configRequest", ({ detail }) => {
    for (const name of new Set(detail.formData.keys())) detail.formData.delete(name);
    for (const [name, value] of values) detail.formData.append(name, value);
  }, { once: true });
  form.addEventListener("htmx:afterRequest", () => (isRestoring = false), { once: true });
  htmx.ajax("POST", form.getAttribute("action"), { source: form });
}

const resumed = resumedId && readDraft(resumedId);
offerDrafts((id, draft) => id !== resumedId && id !== draftId() && new URL(draft.address, location.href).pathname === location.pathname);
if (resumed) addEventListener("load", () => restore(resumed));
else if (dirty) keep();
