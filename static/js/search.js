// Arrow keys between the search box and its hits.

const query = document.querySelector("#search [name=q]");
query.setSelectionRange(query.value.length, query.value.length);

document.querySelector("main").addEventListener("keydown", (event) => {
  const stops = [query, ...document.querySelectorAll("#results a.hit, #more, #create a")];
  const at = stops.indexOf(event.target);
  if (at < 0) return;
  if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    stops[at + (event.key === "ArrowDown" ? 1 : -1)]?.focus();
  } else if (at > 0 && (event.key === "/" || event.key === "Escape")) {
    query.select();
  } else {
    return;
  }
  event.preventDefault();
});
