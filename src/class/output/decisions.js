// The instructor's scores: those that the last run read, and those set on this page since.
// The browser keeps the new ones until a run has read them.
const data = JSON.parse(document.querySelector("#data").textContent);

const decisions = (() => {
  const storageKey = `ograde review 1 ${location.pathname}`;
  const keyOf = ({ student, exercise }) => JSON.stringify([student, exercise]);
  const spelled = (decision) => (decision ? `${decision.score} ${decision.reason}` : "");
  const saved = new Map(data.saved.map((line) => [keyOf(line), line]));
  const students = new Set(data.students.map(({ label }) => label));
  const exercises = new Set(["total", ...data.exercises.map(({ id }) => id)]);
  const watchers = [];
  // By key: the new decision, or null for a removed one, and the saved one that it replaces.
  let pending = new Map();
  let isKept = true;

  function load() {
    try {
      const stored = JSON.parse(localStorage.getItem(storageKey) ?? "[]");
      // Where the file has changed since, it has the later word.
      pending = new Map(stored.filter(([key, { replaces }]) => replaces === spelled(saved.get(key))));
    } catch {
      isKept = false;
    }
  }

  function store() {
    try {
      localStorage.setItem(storageKey, JSON.stringify([...pending]));
    } catch {
      isKept = false;
    }
  }

  // A decision for someone who is no longer listed waits, as the next run would refuse it.
  const live = () => [...pending].filter(([key]) => students.has(JSON.parse(key)[0]) && exercises.has(JSON.parse(key)[1]));
  const get = (key) => (pending.has(key) ? pending.get(key).decision : saved.get(key));
  const tell = () => watchers.forEach((watcher) => watcher());

  function set(changes) {
    for (const [target, typed] of changes) {
      const decision = typed && { ...typed, reason: typed.reason.replace(/\s+/g, " ") };
      const key = keyOf(target);
      const replaces = spelled(saved.get(key));
      if (spelled(decision) === replaces) pending.delete(key);
      else pending.set(key, { decision, replaces });
    }
    store();
    tell();
  }

  // The same guard against formulas as in grades.csv.
  const cell = (text) => `"${text.replace(/((?:^|[,;])[\s"]*)([=+@-])/g, "$1'$2").replaceAll('"', '""')}"`;

  function csv() {
    const keys = [...new Set([...saved.keys(), ...live().map(([key]) => key)])].filter(get);
    const line = (key) => [...JSON.parse(key).map(cell), get(key).score, cell(get(key).reason)].join(",");
    return `\ufeff${["student,exercise,score,reason", ...keys.map(line)].join("\r\n")}\r\n`;
  }

  function discard() {
    pending.clear();
    set([]);
  }

  load();
  store();
  // Another tab shows the same page.
  addEventListener("storage", () => {
    load();
    tell();
  });
  addEventListener("beforeunload", (event) => !isKept && pending.size > 0 && event.preventDefault());
  return {
    get: (target) => get(keyOf(target)),
    count: () => live().length,
    isKept: () => isKept,
    watch(watcher) {
      watchers.push(watcher);
      watcher();
    },
    set,
    csv,
    discard,
  };
})();

const bar = document.querySelector("#unsaved");
decisions.watch(() => {
  const count = decisions.count();
  const warning = decisions.isKept() ? "" : " This browser will not keep them if you leave the page.";
  bar.hidden = count === 0;
  bar.querySelector("output").value = `${count} ${count === 1 ? "score is" : "scores are"} not in the grades yet.${warning}`;
});
bar.querySelector("#save").addEventListener("click", () => {
  const href = URL.createObjectURL(new Blob([decisions.csv()], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: "overrides.csv" }).click();
});
bar.querySelector("#discard").addEventListener("click", () => {
  if (confirm("Forget the scores that you set on this page?")) decisions.discard();
});
