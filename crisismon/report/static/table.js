// Sorting, searching and narrowing the table of firms.
function enliven(section) {
  const body = section.querySelector("tbody");
  const search = section.querySelector("input");
  const headings = [...section.querySelectorAll("thead th")];
  const collator = new Intl.Collator(document.documentElement.lang, { numeric: true });
  const plain = (text) => text.toLowerCase().replaceAll("ё", "е");
  const worstFirst = [...body.rows].map((row) => ({
    row,
    text: plain(`${row.cells[0].textContent} ${row.dataset.name || ""}`),
  }));
  let rows = worstFirst;
  let only = "";

  function show() {
    const wanted = plain(search.value).split(/\s+/);
    let count = 0;
    for (const { row, text } of rows) {
      row.hidden = !(wanted.every((word) => text.includes(word)) && (!only || row.classList.contains(only)));
      row.classList.toggle("later", !row.hidden && ++count > section.dataset.first);
    }
    const more = section.querySelector(".show-all");
    if (more) {
      more.hidden = count <= section.dataset.first;
      more.textContent = more.textContent.replace(/\d+/, count);
    }
    section.querySelector("output").textContent = fill(words.shown, { count, total: rows.length });
  }

  // An unknown figure stays last, whichever way the column is sorted.
  function sort(heading) {
    const column = headings.indexOf(heading);
    const was = heading.getAttribute("aria-sort");
    const ascending = was ? was === "descending" : column === 0;
    const keyOf = ({ row }) => (column ? row.cells[column].dataset.value : row.cells[0].textContent);
    const compare = column ? (a, b) => a - b : collator.compare;
    const known = worstFirst.map((each) => [keyOf(each), each]).filter(([key]) => key !== undefined);
    known.sort(([a], [b]) => (ascending ? compare(a, b) : compare(b, a)));
    rows = [...known.map(([, each]) => each), ...worstFirst.filter((each) => keyOf(each) === undefined)];
    headings.forEach((each) => each.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
    body.replaceChildren(...rows.map(({ row }) => row));
    show();
  }

  function narrow(key) {
    only = key;
    for (const button of section.querySelectorAll("[aria-pressed]")) {
      button.setAttribute("aria-pressed", button.dataset.only === key);
    }
    show();
  }

  search.addEventListener("input", show);
  headings.forEach((heading) => heading.addEventListener("click", () => sort(heading)));
  for (const control of document.querySelectorAll("[data-only]")) {
    control.addEventListener("click", () => narrow(control.dataset.only));
  }
  show();
}
