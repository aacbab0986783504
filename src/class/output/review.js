// The review panel: steps through a group, and sets scores in `decisions`.
const panel = document.querySelector("#review");
const scoreForm = panel.querySelector("form");
const part = (name) => panel.querySelector(`[data-part=${name}]`);
const short = (number) => String(Number(number.toFixed(4)));
const maxTotal = Number(short(data.exercises.reduce((sum, { points }) => sum + points, 0)));
let steps = [];
let position = 0;

function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text ?? "", className });
}

function target({ row, exercise }) {
  const { id, points } = data.exercises[exercise] ?? { id: "total", points: maxTotal };
  return { student: data.students[row].label, exercise: id, points };
}

function verdictOf(mark, { id, points }) {
  const heading = element("h3", `${id} `);
  heading.append(element("span", mark.verdict, `verdict ${mark.verdict}`), ` ${short(mark.score)}/${points}`);
  const table = element("table");
  for (const [label, value] of mark.comparison ?? []) table.insertRow().append(element("th", label), element("td", value));
  const blocks = [mark.details, mark.call].filter(Boolean).map((text) => element("pre", text));
  return [heading, element("p", mark.summary), ...blocks, table, ...(mark.hint ? [element("p", mark.hint, "hint")] : [])];
}

function listingOf({ name, lines, lines_left_out: rest }) {
  const code = element("pre", "", "listing");
  code.append(...lines.map(([line, isCited]) => element(isCited ? "mark" : "span", line)));
  return [element("h3", name), code, ...(rest ? [element("p", `${rest} more lines are on the student's page.`)] : [])];
}

function show() {
  const step = steps[position];
  const student = data.students[step.row];
  const { exercise, points } = target(step);
  const numbers = (step.exercise === null ? [...student.marks.keys()] : [step.exercise]).filter((at) => student.marks[at]);
  const isNews = step.message && !numbers.some((at) => student.marks[at].summary === step.message);
  const late = student.late ? [element("p", `Late: ${student.late}% off. A score that you set takes no penalty.`, "hint")] : [];
  const verdicts = numbers.flatMap((at) => verdictOf(student.marks[at], data.exercises[at]));
  part("verdict").replaceChildren(...(isNews ? [element("p", step.message, "hint")] : []), ...late, ...verdicts);

  const codes = [...new Set(numbers.map((at) => student.marks[at].code))];
  const listings = codes.flatMap((number) => data.code[number] ?? []).flatMap(listingOf);
  const absence = codes.includes(null) ? "The code is on the student's page." : "There is no code to show.";
  part("code").replaceChildren(...(listings.length ? listings : [element("p", absence)]));
  for (const pane of [part("verdict"), part("code")]) pane.scrollTo(0, 0);
  const cited = part("code").querySelector("mark");
  if (cited) part("code").scrollTop = cited.offsetTop - part("code").clientHeight / 2;

  Object.assign(part("student"), { textContent: student.label, href: student.page + (step.exercise === null ? "" : `#${exercise}`) });
  part("name").textContent = student.label.includes(student.name) ? "" : student.name;
  part("position").textContent = `${position + 1} of ${steps.length}`;
  part("target").textContent = `${exercise}, out of ${points}`;
  part("all").textContent = `Set for all ${steps.length}`;
  const set = decisions.get(target(step));
  const own = step.exercise === null ? student.total : student.marks[step.exercise]?.score;
  Object.assign(scoreForm.score, { value: set ? set.score : "", placeholder: own == null ? "" : short(own) });
  scoreForm.reason.value = set?.reason ?? "";
  part("clear").disabled = !set;
}

function move(by) {
  position = Math.min(Math.max(position + by, 0), steps.length - 1);
  part("status").textContent = "";
  show();
}

// A number, with either decimal mark, or a percentage. An empty field keeps the grader's score, for a remark alone.
function typedScore(step) {
  const { points } = target(step);
  const text = scoreForm.score.value.trim().replace(",", ".");
  if (!text) {
    const student = data.students[step.row];
    const own = step.exercise === null ? student.total : student.marks[step.exercise]?.score * (1 - (student.late ?? 0) / 100);
    if (scoreForm.reason.value.trim() && Number.isFinite(own)) return Number(short(own));
  }
  const [, digits, percent] = text.match(/^(\d+\.?\d*|\.\d+) ?(%?)$/) ?? [];
  const score = Number(short(percent ? (points * digits) / 100 : Number(digits)));
  if (!(score <= points)) throw new RangeError(`Type a score from 0 to ${points}, or a percentage.`);
  return score;
}

function setScore(isForAll) {
  const current = steps[position];
  // A score that was set for one student outlasts one for the group.
  const isFree = (step) => step === current || !decisions.get(target(step)) || decisions.get(target(step)).isForGroup;
  const chosen = isForAll ? steps.filter(isFree) : [current];
  const reason = scoreForm.reason.value.trim();
  try {
    decisions.set(chosen.map((step) => [target(step), { score: typedScore(step), reason, isForGroup: isForAll }]));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    part("status").textContent = error.message;
    return scoreForm.score.focus();
  }
  const kept = steps.length - chosen.length;
  move(isForAll ? 0 : 1);
  const others = kept ? ` The other ${kept} keep their own scores.` : "";
  part("status").textContent = isForAll ? `Set for ${chosen.length}.${others}` : `Set for ${target(current).student}.`;
  part("code").focus();
}

function clearScore(isForAll) {
  const isChosen = (step) => step === steps[position] || (isForAll && decisions.get(target(step))?.isForGroup);
  decisions.set(steps.filter(isChosen).map((step) => [target(step), null]));
  move(0);
  part("code").focus();
}

const KEYS = {
  j: () => move(1),
  k: () => move(-1),
  ArrowRight: () => move(1),
  ArrowLeft: () => move(-1),
  s: () => scoreForm.score.select(),
  r: () => scoreForm.reason.focus(),
  u: () => clearScore(false),
  U: () => clearScore(true),
};

// On the document, as a button that becomes disabled gives up the focus.
document.addEventListener("keydown", (event) => {
  if (!panel.open || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const isTyping = event.target.matches("input");
  const typing = { Enter: () => setScore(event.shiftKey), Escape: () => part("code").focus() };
  const action = (isTyping ? typing : KEYS)[event.key];
  if (action) {
    event.preventDefault();
    action();
  }
});
scoreForm.addEventListener("submit", (event) => event.preventDefault());
const CLICKS = {
  previous: KEYS.k,
  next: KEYS.j,
  close: () => panel.close(),
  one: () => setScore(false),
  all: () => setScore(true),
  clear: (event) => clearScore(event.shiftKey),
};
for (const [name, action] of Object.entries(CLICKS)) part(name).addEventListener("click", action);

const openers = [...document.querySelectorAll("button[data-group]")];
for (const button of openers) {
  button.hidden = false;
  button.addEventListener("click", () => {
    [steps, position] = [data.groups[button.dataset.group], 0];
    part("title").textContent = button.dataset.title;
    panel.showModal();
    move(0);
    part("code").focus();
  });
}

decisions.watch(() => {
  for (const button of openers) {
    const group = data.groups[button.dataset.group];
    const count = group.filter((step) => decisions.get(target(step))).length;
    button.textContent = count ? `Review (${count} of ${group.length} set)` : "Review";
  }
});
