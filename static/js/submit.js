// Sending the form for something other than its buttons.

const form = document.getElementById("editor");

export function leaveToCreate(row, type, name) {
  const values = { action: "create-target", "target-row": row, "target-type": type, "target-name": name };
  htmx.ajax("POST", form.getAttribute("action"), { source: form, values });
}

/** A whole record that is pasted into an untouched form fills it. */
export function takeRecord(text) {
  htmx.ajax("POST", form.getAttribute("action"), { source: form, values: { text, mode: "fields" } });
}

export function switchLabels(labels) {
  htmx.ajax("POST", form.getAttribute("action"), { source: form, values: { action: "labels", labels } });
}
