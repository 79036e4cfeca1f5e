// Makes the headings of sortable tables into buttons. The page is whole without this.
function sortBy(table, heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const body = table.tBodies[0];
  const entries = [...body.rows].map((row) => [row.cells[heading.cellIndex].textContent, row]);
  const holdsNumbers = entries.every(([text]) => !isNaN(text));
  const compare = holdsNumbers ? (a, b) => a - b : new Intl.Collator("en", { numeric: true }).compare;
  // A missing run comes last in both directions.
  entries.sort(([a], [b]) => (a && b ? sign * compare(a, b) : !a - !b));
  body.replaceChildren();
  for (const [, row] of entries) body.append(row);
}

for (const table of document.querySelectorAll("table.sortable")) {
  for (const heading of table.tHead.rows[0].cells) {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    heading.append(button);
    heading.addEventListener("click", () => sortBy(table, heading));
  }
}
