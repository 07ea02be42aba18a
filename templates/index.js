const body = document.querySelector("#hulls tbody");
const rows = [...body.rows];
const words = new Map(rows.map((row) => [row, (row.cells[1].textContent + " " + row.cells[2].textContent).toLowerCase()]));

document.querySelector("#search").addEventListener("input", (event) => {
  const wanted = event.target.value.toLowerCase().split(/\s+/).filter(Boolean);
  for (const row of rows) row.hidden = !wanted.every((word) => words.get(row).includes(word));
  const shown = rows.filter((row) => !row.hidden).length;
  document.querySelector("#shown").textContent = wanted.length ? `${shown} of ${rows.length}` : "";
});

const collator = new Intl.Collator(undefined, { numeric: true });
for (const button of document.querySelectorAll("#hulls th button")) {
  button.addEventListener("click", () => {
    const head = button.parentElement;
    const direction = head.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of head.parentElement.cells) other.removeAttribute("aria-sort");
    head.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
    const value = (row) => row.cells[head.cellIndex].dataset.value;
    const compare = head.classList.contains("hull") ? collator.compare : (a, b) => a - b;
    // A row without a value stays at the foot, whichever way the rest run.
    const sorted = [...rows].sort((a, b) => !value(a) - !value(b) || direction * compare(value(a), value(b)));
    body.replaceChildren(...sorted);
  });
}
