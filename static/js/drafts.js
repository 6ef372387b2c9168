// Unsaved forms, kept in this browser so that they outlive a reload, a closed tab and the server.

const list = document.getElementById("drafts");
const prefix = `gndweb-draft-${list.dataset.user}-`;

// Storage may be full or switched off; the form still warns before it is left.
function stored(action) {
  try {
    return action(localStorage);
  } catch {
    return null;
  }
}

export const readDraft = (id) => stored((storage) => JSON.parse(storage.getItem(prefix + id)));
export const keepDraft = (id, draft) => stored((storage) => storage.setItem(prefix + id, JSON.stringify({ ...draft, time: Date.now() })));
export const dropDraft = (id) => stored((storage) => storage.removeItem(prefix + id));

/** Offers the drafts that `wanted` accepts. */
export function offerDrafts(wanted) {
  const ids = (stored(Object.keys) ?? []).filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
  for (const id of ids.sort((a, b) => readDraft(b)?.time - readDraft(a)?.time)) {
    const draft = readDraft(id);
    if (!draft || !wanted(id, draft)) continue;
    const notice = document.getElementById("draft-notice").content.firstElementChild.cloneNode(true);
    notice.querySelector("[data-name]").textContent = draft.name;
    notice.querySelector("[data-time]").textContent = new Date(draft.time).toLocaleString(document.documentElement.lang);
    const address = new URL(draft.address, location.href);
    address.searchParams.set("draft", id);
    notice.querySelector("[data-resume]").href = address;
    notice.querySelector("[data-discard]").addEventListener("click", () => {
      dropDraft(id);
      notice.remove();
    });
    list.append(notice);
  }
}

if (!document.getElementById("editor")) offerDrafts(() => true);
