// What every page has: single-key shortcuts, dialogs, the copy button, and failed requests.

import { csrfToken, reportStep } from "./requests.js";

document.addEventListener("keydown", (event) => {
  const saver = document.querySelector("[data-saves]");
  if (saver && (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "s") {
    event.preventDefault();
    saver.click();
  }
  if (event.defaultPrevented || event.metaKey || (event.ctrlKey && !event.altKey)) return;
  const dialog = document.querySelector("dialog[open]");
  const input = event.target.closest("input, textarea, select");
  let key = event.key === "F1" ? "?" : event.key;
  if (event.altKey && !event.ctrlKey) key = event.code === "KeyN" ? "n" : "";
  // In an input a key is text, but for a question mark where nothing is typed yet.
  else if (input && event.key !== "F1" && (key !== "?" || (input.value && !input.readOnly))) key = "";
  if (key === "?" && !document.getElementById("keys")?.open) {
    event.preventDefault();
    document.getElementById("keys")?.showModal();
    return;
  }
  const controls = [...(dialog ?? document).querySelectorAll("[data-key]")];
  const control = controls.find((each) => each.dataset.key === key && each.closest("dialog") === dialog);
  if (control) {
    event.preventDefault();
    control.click();
  } else if (dialog?.matches(".menu") && ["ArrowDown", "ArrowUp"].includes(key)) {
    controls.at((controls.indexOf(event.target) + (key === "ArrowDown" ? 1 : -1)) % controls.length).focus();
  }
});

document.addEventListener("click", async (event) => {
  const opener = event.target.closest("[data-opens]");
  if (opener) document.getElementById(opener.dataset.opens).showModal();
  const copier = event.target.closest("[data-copies]");
  if (copier) {
    const source = document.getElementById(copier.dataset.copies);
    try {
      await navigator.clipboard.writeText(source.textContent);
    } catch {
      // The clipboard API needs HTTPS or localhost.
      getSelection().selectAllChildren(source);
      if (!document.execCommand("copy")) return;
    }
    copier.textContent = copier.dataset.done;
  }
});

document.addEventListener("change", ({ target }) => {
  if (!target.dataset.mostBytes) return;
  target.setCustomValidity(target.files[0]?.size > Number(target.dataset.mostBytes) ? target.dataset.tooLarge : "");
  target.reportValidity();
});

document.addEventListener("htmx:configRequest", ({ detail }) => {
  if (detail.verb === "post") detail.parameters.csrfmiddlewaretoken = csrfToken();
});
document.addEventListener("htmx:sendError", () => reportStep(0));
document.addEventListener("htmx:responseError", ({ detail }) => reportStep(detail.xhr.status));
document.addEventListener("htmx:afterSwap", () => reportStep(null));
