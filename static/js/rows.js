// Adds and removes the rows of a `RowsField`. The last row is only emptied, since new ones are copied from it.
(() => {
  function empty(row) {
    row.querySelectorAll("input").forEach((input) => (input.value = ""));
    row.querySelector("input").focus();
  }

  document.addEventListener("click", ({ target }) => {
    if (target.matches("[data-add-row]")) {
      const list = target.previousElementSibling;
      empty(list.appendChild(list.lastElementChild.cloneNode(true)));
    }
    if (target.matches("[data-remove-row]")) {
      const row = target.closest("li");
      const list = row.parentElement;
      if (list.children.length === 1) return empty(row);
      row.remove();
      list.nextElementSibling.focus();
    }
  });
})();
