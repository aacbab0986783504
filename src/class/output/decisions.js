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
  // By key: the new decision, or null for a removed one, and what the file was known to hold.
  let pending = new Map();
  let isKept = true;

  const get = (key) => (pending.has(key) ? pending.get(key).decision : saved.get(key));
  const isNew = (key) => spelled(get(key)) !== spelled(saved.get(key));

  function load() {
    try {
      const stored = JSON.parse(localStorage.getItem(storageKey) ?? "[]");
      // Where the file was changed by other means, it has the later word.
      pending = new Map(stored.filter(([key, { known }]) => known.includes(spelled(saved.get(key)))));
      for (const [key, entry] of pending) {
        entry.known = entry.known.slice(entry.known.lastIndexOf(spelled(saved.get(key))));
        if (entry.known.length === 1 && !isNew(key)) pending.delete(key);
      }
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
  const isListed = ([student, exercise]) => students.has(student) && exercises.has(exercise);
  const live = () => [...pending.keys()].filter((key) => isNew(key) && isListed(JSON.parse(key)));
  const tell = () => watchers.forEach((watcher) => watcher());

  function set(changes) {
    for (const [target, typed] of changes) {
      const decision = typed && { ...typed, reason: typed.reason.replace(/\s+/g, " ") };
      const key = keyOf(target);
      pending.set(key, { decision, known: pending.get(key)?.known ?? [spelled(saved.get(key))] });
    }
    store();
    tell();
  }

  // The same guard against formulas as in grades.csv.
  const cell = (text) => `"${text.replace(/((?:^|[,;])[\s"]*)([=+@-])/g, "$1'$2").replaceAll('"', '""')}"`;

  function asFile() {
    for (const { decision, known } of pending.values()) known.push(spelled(decision));
    store();
    const keys = [...new Set([...saved.keys(), ...live()])].filter(get);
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
  addEventListener("beforeunload", (event) => !isKept && live().length > 0 && event.preventDefault());
  return {
    get: (target) => get(keyOf(target)),
    count: () => live().length,
    isKept: () => isKept,
    watch(watcher) {
      watchers.push(watcher);
      watcher();
    },
    set,
    asFile,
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
  const href = URL.createObjectURL(new Blob([decisions.asFile()], { type: "text/csv" }));
  Object.assign(document.createElement("a"), { href, download: "overrides.csv" }).click();
});
bar.querySelector("#discard").addEventListener("click", () => {
  if (confirm("Forget the scores that you set on this page?")) decisions.discard();
});
