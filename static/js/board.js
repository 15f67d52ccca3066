// A board that cannot be refreshed says so, since a silent one looks like a quiet day.
document.addEventListener("htmx:afterRequest", ({ target, detail }) => {
  if (target.id === "board") document.getElementById("board-stale").hidden = Boolean(detail.successful);
});
