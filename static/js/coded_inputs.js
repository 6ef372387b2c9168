// The inputs of the rows that take a code from a list.

import { codeOptions, hideCodes, loadCodes, showCodes } from "./codes.js";
import { findKind, renameAfter } from "./kinds.js";
import * as popup from "./popup.js";
import * as rows from "./rows.js";

const EXAMPLES = 3;

const form = document.getElementById("editor");

export const isCoded = (input) => input.matches(".sub.code .value");

const posted = (input) => rows.postedInput(input.closest(".sub"));
const storedCode = (input) => posted(input).dataset.posted ?? input.defaultValue;
const chosenOption = (input) => codeOptions(input).find((each) => each.dataset.value === posted(input).value.trim());

export const showAllCodes = (input) => showCodes(input, "all", posted(input).value);

/** A new link asks what the relation is, unless the row says so already. */
export function goOnAfterLink(row) {
  const isNamed = rows.isPlain() && rows.kindCode(row);
  const sub = !isNamed && rows.addSubfield(row, row.dataset.tag === "5550" ? "b" : "4");
  if (!sub) rows.focusRow(row);
  else if (!rows.valueOf(sub).value) showAllCodes(rows.valueOf(sub));
}

function showMeaning(input) {
  const meaning = input.closest(".sub").querySelector(".meaning");
  if (meaning) meaning.textContent = chosenOption(input) ? popup.labelOf(chosenOption(input)) : "";
}

function take(input, option) {
  if (rows.isPlain()) input.value = popup.labelOf(option);
  posted(input).value = option.dataset.value;
  showMeaning(input);
  if (rows.isPlain()) renameAfter(input.closest(".sub"));
  input.dispatchEvent(new Event("edited", { bubbles: true }));
}

/** A label that was typed in full stands for its code. */
export function takeTypedLabel(input) {
  const isTyped = isCoded(input) && input.value === posted(input).value && input.value !== storedCode(input);
  const option = isTyped && popup.withLabel(codeOptions(input), input.value);
  if (option) take(input, option);
}

/** The first synonyms, which tell what a label such as "Territorial body" is for. */
function examplesOf(option) {
  // The list has both languages, and only German nouns begin with a capital.
  const isGerman = document.documentElement.lang === "de";
  const words = option.dataset.words.split("\n").filter((word) => /^\p{Lu}/u.test(word) === isGerman).slice(0, EXAMPLES);
  return Object.assign(document.createElement("small"), { textContent: words.join(", ") });
}

/** Without the codes, and with the names that the rows have. */
function inPlainWords(options, subject) {
  for (const option of options) {
    option.querySelector("code").remove();
    const kind = findKind(subject.tag, option.dataset.value);
    if (kind?.subfield === subject.code) option.querySelector("span").textContent = kind.label;
    if (subject.tag === "008" && option.dataset.words) option.append(examplesOf(option));
  }
  // The levels and the subject categories have an order of their own.
  if (["005", "065"].includes(subject.tag)) return options;
  const groups = [...new Set(options.map((each) => each.dataset.group))];
  const byLabel = (a, b) => popup.labelOf(a).localeCompare(popup.labelOf(b), document.documentElement.lang);
  return options.sort((a, b) => groups.indexOf(a.dataset.group) - groups.indexOf(b.dataset.group) || byLabel(a, b));
}

async function enter(input) {
  const subject = {
    tag: input.closest(".row").dataset.tag,
    code: input.closest(".sub").dataset.code,
    type: rows.valuesOf("005")[0]?.[1] ?? document.getElementById("editor-body").dataset.type,
    entities: rows.valuesOf("008"),
    current: storedCode(input),
  };
  input.select();
  const choose = (option) => {
    hideCodes();
    take(input, option);
  };
  await loadCodes(input, subject, choose, (options) => (rows.isPlain() ? inPlainWords(options, subject) : options));
  if (!input.isConnected) return;
  if (document.activeElement !== input) takeTypedLabel(input);
  if (chosenOption(input)) showMeaning(input);
}

form.addEventListener("focusin", ({ target }) => isCoded(target) && enter(target));
form.addEventListener("focusout", ({ target }) => isCoded(target) && takeTypedLabel(target));

form.addEventListener("input", ({ target }) => {
  if (!isCoded(target)) return;
  if (rows.isPlain()) posted(target).value = target.value;
  showMeaning(target);
  showCodes(target, "typed");
});

form.addEventListener("click", ({ target }) => {
  const sub = target.closest(".sub.code");
  if (!sub) return;
  rows.valueOf(sub).focus();
  showAllCodes(rows.valueOf(sub));
});
