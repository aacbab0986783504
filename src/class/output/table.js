// Sorts and filters the table. Without it, the page still shows everything.
const form = document.querySelector("#filters");
const body = document.querySelector("#grades tbody");
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const rows = [...body.rows];
const names = new Map(rows.map((row) => [row, plain(row.cells[0].textContent)]));

function filter() {
  const { search, exercise, verdict, language, status } = Object.fromEntries(new FormData(form));
  const fits = ({ dataset }) =>
    (!exercise || dataset.exercise === exercise) &&
    (!verdict || dataset.verdict === verdict) &&
    (!language || dataset.language === language);
  for (const row of rows) {
    row.hidden = !(
      names.get(row).includes(plain(search.trim())) &&
      (!status || row.classList.contains(status)) &&
      [...row.querySelectorAll("[data-exercise]")].some(fits)
    );
  }
  document.querySelector("#shown").value = `${rows.filter((row) => !row.hidden).length} of ${rows.length}`;
}

function sort(heading) {
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.cells) other.ariaSort = null;
  heading.ariaSort = sign > 0 ? "ascending" : "descending";
  const key = (row) => Number(row.cells[heading.cellIndex].dataset.order);
  body.append(...[...rows].sort((first, second) => sign * (key(first) - key(second))));
}

form.hidden = false;
form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
for (const button of document.querySelectorAll("#grades thead button")) {
  button.addEventListener("click", () => sort(button.parentNode));
}
// After Back, the browser restores the filters without an event.
addEventListener("pageshow", filter);
