// Gives a screen reader the names that Django's admin leaves out: of inline cells and of autocomplete boxes.

function nameOf(control) {
  const cell = control.closest(".tabular td");
  if (!cell) return control.labels[0]?.textContent;
  const field = [...cell.classList].find((name) => name.startsWith("field-"));
  const headings = cell.closest("table").tHead;
  return (headings.querySelector(`.${field?.replace("field-", "column-")}`) ?? headings.querySelector("th:last-child"))
    .textContent;
}

function nameControls() {
  for (const control of document.querySelectorAll(".tabular td :is(input, select, textarea):not([type=hidden])")) {
    control.ariaLabel = nameOf(control).trim();
  }
  for (const select of document.querySelectorAll("select:has(+ .select2)")) {
    const box = select.nextElementSibling;
    for (const part of box.querySelectorAll("[role=combobox], [role=textbox], input")) {
      part.ariaLabel = nameOf(select)?.trim();
    }
    box.querySelector("ul")?.setAttribute("role", "none"); // it holds a button among its items
  }
}

nameControls();
new MutationObserver(nameControls).observe(document.body, { childList: true, subtree: true });
