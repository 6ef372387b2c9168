// Requests that fail visibly, and never let an old reply overtake a newer one.

const TROUBLES = { 0: "network", 401: "login", 403: "login", 413: "size", 503: "busy" };

let hasStepFailed = false;

function showTrouble(status) {
  const kind = status === null ? "" : (TROUBLES[status] ?? "server");
  for (const notice of document.querySelectorAll("[data-trouble]")) notice.hidden = notice.dataset.trouble !== kind;
}

/** Reports a step of the user's, such as a save: the status with which it failed, or null. */
export function reportStep(status) {
  hasStepFailed = status !== null;
  showTrouble(status);
}

// That a check or a lookup succeeds does not mean that the record was saved.
function reportSideRequest(status) {
  if (status !== null || !hasStepFailed) showTrouble(status);
}

// Logging in again in another tab changes the token that this page was made with.
export function csrfToken() {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";
}

export class Latest {
  #running = null;

  cancel() {
    this.#running?.abort();
  }

  /** The reply's text; null if the request failed; undefined if a newer one has replaced it. */
  async request(url, body) {
    this.cancel();
    const { signal } = (this.#running = new AbortController());
    body?.set("csrfmiddlewaretoken", csrfToken());
    try {
      const response = await fetch(url, { method: body ? "POST" : "GET", body, signal, headers: { "HX-Request": "true" } });
      const text = await response.text();
      if (signal.aborted) return undefined;
      reportSideRequest(response.ok ? null : response.status);
      return response.ok ? text : null;
    } catch {
      if (signal.aborted) return undefined;
      reportSideRequest(0);
      return null;
    }
  }
}

export function formValues(form, extra = {}) {
  const values = new URLSearchParams(new FormData(form));
  for (const [name, value] of Object.entries(extra)) values.set(name, value);
  return values;
}

export function fragment(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}
