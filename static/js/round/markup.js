// All wording is in the page, translated by the server. These fill it in and choose what is shown.
const round = JSON.parse(document.getElementById("round-data").textContent);

const byId = (id) => document.getElementById(id);
const copyOf = (templateId) => byId(templateId).content.firstElementChild.cloneNode(true);
const filled = (text, values) => text.replace(/\{(\w+)\}/g, (_, slot) => values[slot]);
const listItem = (text) => Object.assign(document.createElement("li"), { textContent: text });

function write(node, values) {
  node.textContent = filled(node.dataset.text, values);
}

// Shows the one `data-case` of that name within `group`, or none.
function showCase(group, name, values = {}) {
  for (const node of group.querySelectorAll("[data-case]")) {
    node.hidden = node.dataset.case !== name;
    if (!node.hidden && node.dataset.text) write(node, values);
  }
}
